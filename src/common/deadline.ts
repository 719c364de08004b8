const CHECK_INTERVAL_MS = 50;
/** A check that comes this long after the one before shows that the process stood still. */
const STALL_MS = 200;

const running = new Set<Deadline>();
let checkTimer: NodeJS.Timeout | undefined;
let lastCheck = 0;

/** Gives the time, after adding to every running deadline any time in which this process stood still. */
function checkedNow(): number {
  const now = performance.now();
  const sinceCheck = now - lastCheck;
  lastCheck = now;
  if (sinceCheck > STALL_MS) for (const deadline of running) deadline.extend(sinceCheck);
  return now;
}

function keepChecking(): void {
  checkTimer ??= setInterval(() => {
    checkedNow();
    if (running.size > 0) return;
    clearInterval(checkTimer);
    checkTimer = undefined;
  }, CHECK_INTERVAL_MS).unref();
}

/**
 * A timer for waiting on someone else. Time in which this process stood still does not count, and it fires only after
 * waiting input has been read, so nobody loses time because this process was suspended or busy.
 */
export class Deadline {
  private dueAt = 0;
  private timer: NodeJS.Timeout | undefined;
  private timerDueAt = 0;
  private afterInput: NodeJS.Immediate | undefined;

  constructor(
    private readonly onMissed: () => void,
    private readonly onExtended?: (leftMs: number) => void,
  ) {}

  /** Meaningful only while it runs. */
  get leftMs(): number {
    const now = checkedNow();
    return this.dueAt - now;
  }

  /** Starts it, or starts it again. */
  start(ms: number): void {
    this.dueAt = checkedNow() + ms;
    running.add(this);
    keepChecking();
    // Making a timer is costly, so one that fires too early is kept, and set again when it does.
    if (!this.timer || this.timerDueAt > this.dueAt) this.setTimer(ms);
  }

  stop(): void {
    running.delete(this);
    this.clearTimer();
  }

  extend(ms: number): void {
    this.dueAt += ms;
    this.onExtended?.(this.dueAt - performance.now());
  }

  private setTimer(ms: number): void {
    this.clearTimer();
    this.timerDueAt = this.dueAt;
    this.timer = setTimeout(() => {
      this.afterInput = setImmediate(() => this.onTimer());
    }, Math.ceil(ms));
  }

  private clearTimer(): void {
    clearTimeout(this.timer);
    clearImmediate(this.afterInput);
    this.timer = undefined;
    this.afterInput = undefined;
  }

  private onTimer(): void {
    const { leftMs } = this;
    if (leftMs > 0) {
      this.setTimer(leftMs);
      return;
    }
    this.stop();
    this.onMissed();
  }
}

/** Resolves with true when the event comes, or with false once the time is over. */
export function within(ms: number, event: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const deadline = new Deadline(() => resolve(false));
    deadline.start(ms);
    void event.then(() => {
      deadline.stop();
      resolve(true);
    });
  });
}

/** A wait that ends when it is told to, or else after its time. */
export class Wait {
  /** Resolves with false if the time ran out. */
  readonly over: Promise<boolean>;
  end = (): void => {};

  /** With no time, it lasts until it is ended. */
  constructor(ms?: number) {
    const ended = new Promise<boolean>((resolve) => {
      this.end = () => resolve(true);
    });
    this.over = ms === undefined ? ended : within(ms, ended);
  }
}
