// How the person did at each puzzle, and which one they should get next.

import * as z from 'zod/mini';
import { GAME_IDS, GAMES } from '../games/games.ts';
import type { WinPuzzle } from '../review/puzzle-set.ts';
import type { PuzzleKey } from '../review/puzzle-task.ts';
import type { ProgressEntry, ProgressSection } from './progress-file.ts';

/** `solved` is at the first try and without a hint. `helped` is after a hint or a wrong try. */
const RESULTS = ['solved', 'helped', 'revealed', 'skipped'] as const;
export type PuzzleResult = (typeof RESULTS)[number];

type PuzzleAttempt = PuzzleKey & { readonly result: PuzzleResult };
type PuzzleHistory = readonly ProgressEntry<PuzzleAttempt>[];

function hasLegalSlip({ game, position, slip }: PuzzleKey): boolean {
  if (!slip) return true;
  const start = GAMES[game].parse(position);
  return start.ok && start.value.play(slip.played).ok && start.value.play(slip.better).ok;
}

export const PUZZLE_ATTEMPTS: ProgressSection<PuzzleAttempt> = {
  name: 'puzzle',
  schema: z
    .object({
      game: z.enum(GAME_IDS),
      position: z.string(),
      slip: z.optional(z.object({ played: z.string(), better: z.string() })),
      result: z.enum(RESULTS),
    })
    .check(z.refine(hasLegalSlip)),
};

/** A missed puzzle comes back after this many others, or after this long. */
const RETURN_AFTER = { puzzles: 12, ms: 20 * 3_600_000 };
/** So that a pile of missed puzzles leaves room for new ones, only one in this many comes back. */
const RETURN_EVERY = 2;
/** How far each first result moves the person through a set, from 0 at the easiest puzzle to 1 at the hardest. */
const LEVEL_STEPS: Readonly<Record<PuzzleResult, number>> = {
  solved: 0.04,
  helped: -0.03,
  revealed: -0.08,
  skipped: -0.01,
};

/** The last attempt at each position with its place in the history, the oldest first. */
function lastAttempts(history: PuzzleHistory) {
  const last = new Map(history.map((attempt, index) => [attempt.position, { ...attempt, index }]));
  return [...last.values()].sort((a, b) => a.index - b.index);
}

/** The positions that the person got right at the first try, when they last met them. */
export const solvedPositions = (history: PuzzleHistory): Set<string> =>
  new Set(lastAttempts(history).flatMap(({ result, position }) => (result === 'solved' ? position : [])));

/** The unseen puzzle of one game's set that is nearest to the person's level. */
function fittingPuzzle(set: readonly WinPuzzle[], history: PuzzleHistory): WinPuzzle | undefined {
  const unseen = new Map(set.map(({ position }, index) => [position, index]));
  let level = 0;
  for (const { position, result } of history)
    if (unseen.delete(position)) level = Math.min(1, Math.max(0, level + LEVEL_STEPS[result]));
  const distance = (index: number) => Math.abs(index - level * (set.length - 1));
  const [nearest] = [...unseen.values()].sort((a, b) => distance(a) - distance(b));
  return nearest === undefined ? undefined : set[nearest];
}

/**
 * A missed puzzle that is due, or else a new one that fits, with the games taking turns. Once all have been seen, it is
 * the one that was seen longest ago. `place` counts the round's puzzles from 0.
 */
export function nextPuzzle(
  puzzles: readonly WinPuzzle[],
  history: PuzzleHistory,
  place: number,
  now = Date.now(),
): WinPuzzle | Required<PuzzleKey> | undefined {
  const games = [...new Set(puzzles.map(({ game }) => game))];
  const byPosition = new Map(puzzles.map((puzzle) => [puzzle.position, puzzle]));
  const seen = lastAttempts(history).flatMap(({ game, position, slip, result, index, at }) => {
    const puzzle = slip && games.includes(game) ? { game, position, slip } : byPosition.get(position);
    const hasWaited =
      history.length - index > RETURN_AFTER.puzzles || now - Date.parse(at) >= RETURN_AFTER.ms;
    return puzzle ? { puzzle, isDue: result !== 'solved' && hasWaited } : [];
  });
  const due = seen.find(({ isDue }) => isDue)?.puzzle;
  if (due && place % RETURN_EVERY === 0) return due;
  const game = games[history.length % games.length];
  const set = puzzles.filter((puzzle) => puzzle.game === game);
  return fittingPuzzle(set, history) ?? due ?? seen[0]?.puzzle;
}
