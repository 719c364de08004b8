import { useEffect } from 'react';
import type { SessionViewStore } from '../session/session-view-store.ts';

/** Keeps the spectator's evaluations coming while the component is mounted. */
export function useCommentary({ selector }: SessionViewStore): void {
  useEffect(() => selector.commentary.start(() => selector.wantedPositions()), [selector]);
}
