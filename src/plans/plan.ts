import type { Result } from '../common/result.ts';
import type { SeatOptions } from '../match/seat-controller.ts';
import type { Session, SessionOptions } from '../session/session.ts';

/**
 * What a command does, apart from how it is shown. Each file of this folder makes one from typed options. The
 * command line and the home screen call the same functions, and then run the plan in a new `Session`.
 */
export interface SessionPlan extends Pick<SessionOptions, 'title' | 'layout' | 'record'> {
  /** Whether running it again gives another game of the same kind. */
  readonly canRepeat?: boolean;
  /** Starts the work. It resolves once a server is listening or a client is connected. */
  open(session: Session): Result | Promise<Result>;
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
