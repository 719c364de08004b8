import { Deadline, Wait } from '../common/deadline.ts';
import { type Failure, fail, OK, type Result } from '../common/result.ts';
import type { FailedStart } from '../session/summaries.ts';
import { BotProcess, type BotProcessOptions, type ProcessExit, type ProcessSession } from './bot-process.ts';
import type { Program } from './identity.ts';

/** A program that quits after each game may be asked for the next just as it does, so one failure proves nothing. */
const MAX_ATTEMPTS = 3;
export const NEVER_STAYED = 'was started several times, and never stayed for a game';
const MORE_TIME_HINT = ' (--start-time allows longer)';
/** The pauses between further attempts at a tournament's program. One that has worked may be being rebuilt. */
const PAUSES_MS = { neverReady: [400, 800], wasReady: [250, 750, 2000] } as const;

/** A program that has not started within this time is not waited for a second time. */
const LONG_START_MS = 30_000;

/** Why a program did not get ready. Its `reason` is a whole message for the user. */
export interface BotStartFailure extends Failure {
  /** `ended`: it quit or crashed. `refused`: its answer was wrong. `cancelled`: the session ended first. */
  readonly kind: 'cannot-start' | 'ended' | 'too-slow' | 'refused' | 'cancelled';
  /** Another attempt might have gone better. */
  readonly isWorthRetrying: boolean;
  readonly failedStart: FailedStart;
}

export type BotState =
  /** `starting`: a new process has yet to take its first step. `preparing`: it is up, and has steps left. */
  | { readonly kind: 'stopped' | 'starting' | 'preparing' | 'ready' }
  | { readonly kind: 'exited'; readonly exit: ProcessExit }
  | { readonly kind: 'failed'; readonly failure: BotStartFailure };

/**
 * What a protocol needs of a program before it can play, such as to listen on a port. Its texts follow the program's
 * name: "did not connect within 10 s".
 */
export interface StartStep {
  /** Resolves once the program has done it. */
  run(): Promise<Result<void, Failure & { readonly isWorthRetrying?: boolean }>>;
  /** The step has failed, and is no longer waited for. */
  cancel?(): void;
  describeTimeout(): string;
  /** `summary` is how the process ended, which by default is all that is said. */
  describeExit?(summary: string): string;
  /** Whether a new process is tried after such a failure. By default it is not. */
  retries?(kind: BotStartFailure['kind']): boolean;
}

export interface SupervisorOptions extends Omit<BotProcessOptions, 'onExit' | 'folder' | 'memory'> {
  /** Given for a tournament's player. It is tried again after a pause, and its identity follows what was started. */
  readonly program?: Program;
  /** The time for each step. */
  readonly startMs: number;
  /** The process ended by itself. `during` is the state that it was in. */
  onExit(exit: ProcessExit, during: BotState['kind']): void;
  /** Whether it has played since it was last ready. If not, that attempt counts as failed. By default it has. */
  hasPlayed?(): boolean;
}

/** Keeps one copy of someone's program: starts it, waits until it is ready, notices its exit, and starts it again. */
export class Supervisor {
  readonly process: BotProcess;
  state: BotState = { kind: 'stopped' };
  hasBeenReady = false;
  private attempts = 0;
  private pending: Promise<Result<void, BotStartFailure>> | undefined;
  /** Ends the step or the pause that is waited for, after an exit, or with none when the session ends. */
  private interrupt: ((exit?: ProcessExit) => void) | undefined;
  private isClosed = false;

  constructor(
    session: ProcessSession,
    private readonly options: SupervisorOptions,
  ) {
    this.process = new BotProcess(session, {
      ...options,
      folder: options.program?.options.folder,
      memory: options.program?.memory,
      onExit: (exit) => this.onExit(exit),
    });
    session.lifetime.onStop(() => this.cancel());
  }

  /** Starts the program unless it is running, and takes it through the steps. Calls that overlap share one result. */
  getReady(...steps: StartStep[]): Promise<Result<void, BotStartFailure>> {
    this.pending ??= this.attemptRepeatedly(steps).then((result) => {
      this.pending = undefined;
      this.hasBeenReady ||= result.ok;
      this.state = result.ok ? { kind: 'ready' } : { kind: 'failed', failure: result };
      return result;
    });
    return this.pending;
  }

  /** The next `getReady` starts a new process. One that is getting ready is left to its time limit. */
  stop(graceMs?: number): void {
    if (this.pending) return;
    this.state = { kind: 'stopped' };
    void this.process.stop(graceMs);
  }

  /** Stops the program for good, before the session closes. */
  close(): void {
    this.cancel();
    this.stop();
  }

  private async attemptRepeatedly(steps: readonly StartStep[]): Promise<Result<void, BotStartFailure>> {
    if (this.options.hasPlayed?.() ?? true) this.attempts = 0;
    if (this.attempts >= MAX_ATTEMPTS) return this.failure('ended', NEVER_STAYED);
    let result = await this.attempt(steps);
    while (!result.ok && result.isWorthRetrying && this.attempts < MAX_ATTEMPTS)
      result = await this.attempt(steps);
    if (!this.options.program) return result;
    for (const [index, pauseMs] of PAUSES_MS[this.hasBeenReady ? 'wasReady' : 'neverReady'].entries()) {
      const hasHadTime = index > 0 || this.options.startMs >= LONG_START_MS;
      if (result.ok || this.isClosed || (result.kind === 'too-slow' && hasHadTime)) break;
      const pause = new Wait(pauseMs);
      this.interrupt = pause.end;
      await pause.over;
      result = await this.attempt(steps);
    }
    return result;
  }

  private async attempt(steps: readonly StartStep[]): Promise<Result<void, BotStartFailure>> {
    const wasRunning = this.process.isRunning;
    this.attempts++;
    if (!wasRunning) {
      this.state = { kind: 'starting' };
      // The old process must be gone first, and with it any port that it held.
      await this.process.stop();
    }
    if (this.isClosed) return this.failure('cancelled', 'was stopped');
    this.process.start();
    for (const [index, step] of steps.entries()) {
      if (wasRunning || index > 0) this.state = { kind: 'preparing' };
      const result = await this.runStep(step, wasRunning);
      if (result.ok) continue;
      void this.process.stop();
      return result;
    }
    if (!wasRunning) this.options.program?.checkForNewCode();
    return OK;
  }

  /** Waits for whichever comes first: the step, the end of its time, an exit, or the end of the session. */
  private runStep(step: StartStep, wasRunning: boolean): Promise<Result<void, BotStartFailure>> {
    let isSettled = false;
    return new Promise((resolve) => {
      const settle = (result: Result<void, BotStartFailure>) => {
        deadline.stop();
        this.interrupt = undefined;
        isSettled = true;
        if (!result.ok) step.cancel?.();
        resolve(result);
      };
      const failStep = (kind: BotStartFailure['kind'], text: string, isWorthRetrying = false) =>
        settle(this.failure(kind, text, isWorthRetrying || step.retries?.(kind)));
      const deadline = new Deadline(() =>
        failStep('too-slow', step.describeTimeout() + (this.options.program ? MORE_TIME_HINT : '')),
      );
      deadline.start(this.options.startMs);
      this.interrupt = (exit) => {
        if (!exit) settle(this.failure('cancelled', 'was stopped'));
        else if (exit.kind === 'cannot-start' && !wasRunning) settle(this.failure(exit.kind, exit.summary));
        // A process that was left from an earlier game says nothing about a new one.
        else failStep('ended', step.describeExit?.(exit.summary) ?? exit.summary, wasRunning);
      };
      void step.run().then((result) => {
        if (isSettled) return;
        if (result.ok) settle(OK);
        else failStep('refused', result.reason, result.isWorthRetrying);
      });
    });
  }

  private failure(kind: BotStartFailure['kind'], text: string, isWorthRetrying = false): BotStartFailure {
    const missing = kind === 'ended' && this.options.program?.missingCode;
    const whatHappened = missing ? `${text} (${missing})` : text;
    const hasCrashed = this.state.kind === 'exited' && this.state.exit.kind === 'crashed';
    return {
      ...fail(this.process.describe(whatHappened)),
      kind,
      isWorthRetrying,
      failedStart: {
        text: `${this.options.name} ${whatHappened}`,
        hasCrashed,
        output: this.process.lastLines,
      },
    };
  }

  private onExit(exit: ProcessExit): void {
    const during = this.state.kind;
    this.state = { kind: 'exited', exit };
    this.interrupt?.(exit);
    if (!this.isClosed) this.options.onExit(exit, during);
  }

  private cancel(): void {
    this.isClosed = true;
    this.interrupt?.();
  }
}
