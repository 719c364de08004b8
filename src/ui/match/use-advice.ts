import { useEffect } from 'react';
import { useStore } from '../hooks/use-store.ts';
import type { MatchViewStore } from './match-view-store.ts';

/** The moves that lead to the position to search. Undefined if no search is needed. */
const selectLine = ({ needsAdvice, match, ply }: MatchViewStore) =>
  needsAdvice ? match.moves.slice(0, ply).join() : undefined;

/** Keeps the engine searching the shown position, while its advice is needed and the component is mounted. */
export function useAdvice(matchView: MatchViewStore): void {
  const line = useStore(matchView, selectLine);
  useEffect(() => (line === undefined ? undefined : matchView.startAdvice()), [matchView, line]);
}
