import type { Puzzle } from '../../review/puzzle.ts';
import type { AppState } from '../app/app-state.ts';
import { PuzzleRound, type PuzzleSource } from './puzzle-round.ts';
import type { PuzzleResult } from './puzzle-store.ts';
import { RoundScreen } from './round-screen.tsx';

/** Shows one puzzle, and resolves when the person goes on to the next or leaves the round. */
export type ShowPuzzle = (
  puzzle: Puzzle,
  number: number,
  count: number,
) => Promise<{ readonly result: PuzzleResult; readonly goesOn: boolean }>;

/** Looks for slips in these games, shows each as a puzzle, and ends with a tally. */
export async function showPuzzles(
  app: AppState,
  sources: readonly PuzzleSource[],
  showPuzzle: ShowPuzzle,
): Promise<void> {
  const round = new PuzzleRound(sources);
  const screen = { element: <RoundScreen round={round} onDone={() => app.screens.close(screen)} /> };
  const isOnTop = () => app.screens.top?.screen === screen;
  const closed = app.show(screen).then(() => round.stopLooking());
  await round.look();

  for (const [index, puzzle] of round.phase === 'playing' ? round.puzzles.entries() : []) {
    if (!isOnTop()) break;
    const { result, goesOn } = await showPuzzle(puzzle, index + 1, round.puzzles.length);
    if (goesOn || result !== 'skipped') round.results.push(result);
    if (!goesOn) break;
  }
  // Someone who leaves the first puzzle has nothing to count.
  if (round.phase === 'playing' && round.results.length === 0) app.screens.close(screen);
  round.setPhase('over');
  app.input.resume();
  await closed;
}
