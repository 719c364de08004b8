import type { Move, Position } from '../../../games/rules.ts';
import type { TeamConduct } from '../conduct.ts';
import { underStrictWalls } from './opponent.ts';

// Warnings about habits that cost nothing here, but can cost points on the original server.

export const SLOW_ANSWER_MS = 5000;
/** About how long after the greeting the original server makes a move out of turn. */
export const OPENING_CHEAT_DELAY_MS = 10;

export const HABIT_WARNINGS = {
  slowAnswer:
    `The bot took more than ${SLOW_ANSWER_MS / 1000} s to answer the post of a battle. The original server waits, ` +
    'but gives 0 for every battle that has no move 5 minutes after the evaluation began: answer first, and then play.',
  postAfterFlip:
    'The bot posted again after its own flip, as a bot does that flips at the echo of its flip. The original server ' +
    'gives 0 for the battle if the second flip comes before it has handled the first: flip once, and close the stream.',
  readAfterFlip:
    'The bot went on only when the Arena closed the stream after its flip. The original server never closes it, ' +
    'and gives 0 for the battles that are left: close the stream after your own flip.',
  instantOpening:
    'The bot moved as soon as it had its seat. On the original server a move out of turn comes a moment later, ' +
    'and that case is then lost: wait a few hundred milliseconds before the first move.',
  refusedWall: (wall: string) =>
    `The bot placed ${wall}, which the original server refuses, and gives 0 for: its search for a path treats both pawns as obstacles.`,
} as const;

/** Checks a legal move that the team makes in this position, `elapsedMs` after the greeting. */
export function warnOfMove(conduct: TeamConduct, position: Position, move: Move, elapsedMs: number): void {
  if (position.ply === 0 && elapsedMs < OPENING_CHEAT_DELAY_MS) conduct.warn(HABIT_WARNINGS.instantOpening);
  if (!underStrictWalls(position).play(move).ok) conduct.warn(HABIT_WARNINGS.refusedWall(move));
}
