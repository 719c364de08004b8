import type { Result } from '../common/result.ts';
import type { GameId } from '../games/rules.ts';
import type { TimeControl } from '../match/clock.ts';
import type { Match } from '../match/match.ts';
import type { SeatOptions } from '../match/seat-controller.ts';
import type { Session, SessionOptions } from '../session/session.ts';

/**
 * What a command does, apart from how it is shown. The command line and the home screen make it from the same
 * declaration, and then run it in a new `Session`.
 */
export interface SessionPlan extends Pick<SessionOptions, 'title' | 'layout' | 'record'> {
  /** Present if a clock runs as soon as it opens. The home screen shows this, and waits until the person is ready. */
  readonly briefing?: Briefing;
  /** A person takes part, but may have no seat at first. Without a screen, their lines are read from the start. */
  readonly awaitsPerson?: boolean;
  /** It has nothing to watch, so it prints its lines even where there is a screen. */
  readonly isPrintedOnly?: boolean;
  /** The plan of another game between the same players, with the seats of the last one swapped. */
  rematch?(last: Match): SessionPlan;
  /** Says whether the command has done what a script asked of it. If not, its status is never 0. */
  checkOutcome?(): Result;
  /** Starts the work. It resolves once a server is listening or a client is connected. */
  open(session: Session): Result | Promise<Result>;
}

/** Opens a plan. The session may be closed while that takes time, and then whatever was opened late is closed too. */
export async function openPlan(plan: SessionPlan, session: Session): Promise<Result> {
  const opened = await plan.open(session);
  if (session.lifetime.isClosed) await session.close();
  return opened;
}

/** What a person should know before a game starts. */
export interface Briefing {
  readonly game: GameId;
  readonly paragraphs: readonly string[];
}

/** How the person's seat is played. */
export type SeatSettings = Omit<SeatOptions, 'pool'>;

/** Where a server listens. */
export interface ServerSettings {
  readonly host: string;
  readonly port: number;
  /** The spectator feed's port. By default it is the next one, or any free one. */
  readonly watchPort?: number;
}

export const FLIP_EXPLAINED =
  'If the Arena cheats, flip the table with F and you win. A flip without a cheat loses.';

export function clockExplained(clock: TimeControl | 'off'): string {
  if (clock === 'off') return 'There is no clock, so take your time.';
  const seconds = clock.startMs / 1000;
  const start = seconds > 60 && seconds % 60 === 0 ? `${seconds / 60} minutes` : `${seconds} seconds`;
  const increment =
    clock.incrementMs > 0 ? `, and gain ${clock.incrementMs / 1000} seconds with each move` : '';
  return `You have ${start}${increment}. If your time runs out, you lose.`;
}

/** Nobody needs to get ready for a game that the engine plays. */
export const briefingFor = (
  game: GameId,
  { mode }: SeatSettings,
  paragraphs: readonly string[],
): Briefing | undefined => (mode === 'auto' ? undefined : { game, paragraphs });
