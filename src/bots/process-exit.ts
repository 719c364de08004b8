import { constants } from 'node:os';

/** How a bot's process ended by itself. */
export interface ProcessExit {
  /** `quit` is an exit with status 0. A command that `cannot-start` is not worth starting again. */
  readonly kind: 'quit' | 'crashed' | 'cannot-start';
  /** What happened, to follow a name: "crashed with status 3". */
  readonly summary: string;
  /** A whole message for the user, with the bot's name, its last lines and the file that has its output. */
  readonly message: string;
}

export type ExitCause = Omit<ProcessExit, 'message'>;

/** The statuses by which a shell says that it could not run a command. */
const START_FAILURES: Readonly<Record<number, string>> = {
  126: 'its command is not executable',
  127: 'its command was not found',
};

export const cannotStart = (why: string): ExitCause => ({
  kind: 'cannot-start',
  summary: `cannot start: ${why}`,
});

export function exitCause(status: number | null, signal: string | null): ExitCause {
  if (status === 0) return { kind: 'quit', summary: 'quit' };
  const failure = START_FAILURES[status ?? 0];
  if (failure) return cannotStart(failure);
  // A shell reports its child's death by a signal as 128 plus the signal's number.
  const killer = signal ?? Object.entries(constants.signals).find(([, n]) => n + 128 === status)?.[0];
  return { kind: 'crashed', summary: killer ? `crashed with ${killer}` : `crashed with status ${status}` };
}
