import type { Result } from '../common/result.ts';
import type { GameId, GameOptions, Move } from '../games/rules.ts';
import type { TimeControl } from '../match/clock.ts';
import type { Match } from '../match/match.ts';
import type { Turn } from '../match/player.ts';
import type { SeatOccupant } from '../match/referee.ts';
import type { Session } from '../session/session.ts';
import type { ProgramFailure } from '../session/summaries.ts';
import type { Program } from './identity.ts';
import type { Supervisor } from './supervisor.ts';

/** An outside player forfeits this long after its time for a move has run out. */
export const OVERTIME_MS = 1000;

/** A kind of player that `tableflip match` can seat, such as `engine` or `run:COMMAND`. */
export interface PlayerKind {
  /** What follows the colon: a command, which is never stored, or one of these words. `''` allows no colon at all. */
  readonly argument: 'command' | readonly string[];
  /** Present if the command is only a file, which the kind runs. It is what the help calls that file. */
  readonly file?: string;
  /** The games that it can play. By default, all. */
  readonly games?: readonly GameId[];
  /** Whether its games start with a random opening. `on-request` needs `--opening-plies`. By default, always. */
  readonly openings?: 'on-request' | 'never';
  /** Its own time for a move where `--time` is not given. */
  readonly defaultMoveMs?: number;
  /** The rules that its protocol imposes on its games. */
  variant?(game: GameId): GameOptions;
  /** Makes a copy of the player. There is one for each game that it is in at the same time. */
  createCopy(context: PlayerContext): PlayerCopy;
}

export interface PlayerContext {
  /** A copy closes what it opens through `session.lifetime.onClose`. A `Supervisor` does so by itself. */
  readonly session: Session;
  readonly name: string;
  readonly argument: string;
  /** Present where the argument is a command. A copy passes it to its `Supervisor`. */
  readonly program?: Program;
  readonly game: GameId;
  /** The time for a move. With a clock it is the most that `timeForMove` gives. */
  readonly moveMs: number;
  /** Each player's time for the whole game. */
  readonly clock?: TimeControl;
  /** How long a program may take to start and be ready. */
  readonly startMs: number;
  /** Tells the user of trouble, such as a crash. Only a player's first few messages are shown. */
  notify(text: string): void;
}

/** A game that is about to be played. */
export interface UpcomingGame {
  /** It has not begun, and the opening is not yet on its board. */
  readonly match: Match;
  readonly opening: readonly Move[];
  /** For the player's own random choices. */
  readonly seed: number;
}

/** One copy of a player. It plays one game at a time, and is used again for later ones. */
export interface PlayerCopy {
  /**
   * Gets ready, off the clock, starting its program if need be. After a failure, which is shown to the user, the
   * player is absent: this game and its others stay open.
   */
  prepare(game: UpcomingGame): Promise<Result<SeatOccupant, ProgramFailure>>;
}

/** The `moveMs` of a player's context, where `--time` may not have been given. */
export const moveMsOf = (kind: PlayerKind, { moveMs, clock }: Partial<PlayerContext>): number | undefined =>
  moveMs ?? (clock ? clock.startMs + clock.incrementMs : kind.defaultMoveMs);

const MOVES_TO_PLAN_FOR = 20;

/** How long a player should think: its time for a move, or a share of its clock that it can keep up. */
export function timeForMove({ match, seat }: Turn, { moveMs, clock }: PlayerContext): number {
  if (!clock) return moveMs;
  const leftMs = match.timeLeft(seat) ?? 0;
  const share = Math.min(leftMs / MOVES_TO_PLAN_FOR + clock.incrementMs, leftMs / 2, moveMs);
  return Math.max(1, Math.round(share));
}

/** Kills a program that lost on time. It would take a core from other games, and answer the wrong question later. */
export function stopLateProgram(supervisor: Supervisor, { moveMs, clock, notify }: PlayerContext): void {
  const late = `gave no move within ${clock ? 'its time' : `${moveMs} ms`} and a second more, so it is started again`;
  notify(supervisor.process.describe(late));
  supervisor.stop(0);
}
