import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { packagePath } from './assets.ts';
import { now, type SearchJob, type WorkerReply, type WorkerRequest } from './requests.ts';

/** A worker that runs this long past its deadline is considered hung, and is terminated. */
export const HUNG_AFTER_MS = 20_000;

const MAX_THREADS = 4;
const NO_TIME_LIMIT_MS = 2 ** 31 - 1;
/** Far slower than any machine searches. It only tells a search by nodes from a hung one. */
const MIN_NODES_PER_MS = 50;

/** How many searches run at once by default. */
export const threadCount = (): number => Math.min(availableParallelism(), MAX_THREADS);

/** With `yields`, the worker runs at a low priority and gets only the CPU time that nothing else wants. */
export const spawnEngineWorker = ({ yields = false } = {}): Worker =>
  new Worker(packagePath('dist', 'worker.cjs'), {
    execArgv: process.sourceMapsEnabled ? ['--enable-source-maps'] : [],
    workerData: { yields },
    resourceLimits: { maxYoungGenerationSizeMb: 8 },
  });

/** One worker thread, which runs one search at a time. */
export class SearchThread {
  private current: WorkerRequest | undefined;
  private watchdog: NodeJS.Timeout | undefined;
  private isStopping = false;
  private exitCause = 'its worker stopped';

  constructor(
    private readonly worker: Worker,
    private readonly hungAfterMs: number,
    onReply: (reply: WorkerReply) => void,
    onExit: (cause: string) => void,
  ) {
    worker.on('message', (reply: WorkerReply) => {
      if (reply.type === 'result') this.markIdle();
      onReply(reply);
    });
    // An error is always followed by 'exit', which is where the pool replaces the worker.
    worker.on('error', ({ message }) => {
      this.exitCause = message;
    });
    worker.on('exit', () => {
      this.markIdle();
      onExit(this.exitCause);
    });
  }

  /** A request with `nodes` takes as long as it needs. */
  start(request: SearchJob, allowedMs: number): void {
    const { nodes } = request;
    const sharedTimeLimit = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    sharedTimeLimit[0] = nodes === undefined ? allowedMs : NO_TIME_LIMIT_MS;
    this.current = { request, startedAt: now(), sharedTimeLimit };
    this.worker.ref();
    this.worker.postMessage(this.current);
    this.setWatchdog(nodes === undefined ? allowedMs : nodes / MIN_NODES_PER_MS);
  }

  /** Makes the running search end by this time on the `now()` clock. It never extends a search. */
  finishBy(time: number): void {
    if (!this.current) return;
    const { sharedTimeLimit, startedAt } = this.current;
    const allowedMs = Math.max(0, time - startedAt);
    if (allowedMs >= Atomics.load(sharedTimeLimit, 0)) return;
    Atomics.store(sharedTimeLimit, 0, allowedMs);
    this.setWatchdog(Math.max(0, time - now()));
  }

  /** Cancels the running search, whose result nobody waits for. */
  abandon(): void {
    this.finishBy(0);
    this.markIdle();
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    this.finishBy(0);
    await this.worker.terminate();
  }

  private setWatchdog(dueInMs: number): void {
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(
      () => {
        this.exitCause = 'its worker stopped answering';
        void this.stop();
      },
      Math.min(dueInMs + this.hungAfterMs, NO_TIME_LIMIT_MS),
    ).unref();
  }

  private markIdle(): void {
    this.current = undefined;
    clearTimeout(this.watchdog);
    // A late reply must not let the process end while `stop` still waits for the worker's exit.
    if (!this.isStopping) this.worker.unref();
  }
}

const LONGEST_HELP_MS = 86_400_000;

/**
 * Workers that help with a search that runs on the calling thread. That thread is blocked meanwhile, so they only
 * talk through the search's shared memory. One that fails is not missed: the search does its share too.
 */
export class HelperThreads {
  readonly count = threadCount() - 1;
  private threads: SearchThread[] | undefined;
  private isHelping = false;

  /** Starts the helpers on the current search, unless they have started. */
  start(job: SearchJob): void {
    if (this.isHelping) return;
    this.isHelping = true;
    const ignore = () => {};
    this.threads ??= Array.from(
      { length: this.count },
      () => new SearchThread(spawnEngineWorker(), HUNG_AFTER_MS, ignore, ignore),
    );
    for (const thread of this.threads) thread.start(job, LONGEST_HELP_MS);
  }

  /** Ends the help with the current search. The workers stay for the next one, but do not keep the process alive. */
  finish(): void {
    this.isHelping = false;
    for (const thread of this.threads ?? []) thread.abandon();
  }
}
