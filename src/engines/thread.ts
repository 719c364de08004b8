import { Worker } from 'node:worker_threads';
import { packagePath } from './assets.ts';
import { type JobMessage, now, type Question, type WorkerReply } from './jobs.ts';

/** A worker that ignores its deadline for this long is taken for hung. */
const HUNG_AFTER_MS = 20_000;

/** A worker that yields gets only the CPU time that the rest of the machine leaves. */
export const spawnEngineWorker = ({ yields = false } = {}): Worker =>
  new Worker(packagePath('dist', 'worker.cjs'), {
    execArgv: [],
    workerData: { yields },
    resourceLimits: { maxYoungGenerationSizeMb: 8 },
  });

/** One worker thread, answering one question at a time. */
export class Thread {
  private job: JobMessage | undefined;
  private watchdog: NodeJS.Timeout | undefined;

  constructor(
    private readonly worker: Worker,
    onReply: (reply: WorkerReply) => void,
    onDeath: (cause: string) => void,
  ) {
    worker.on('message', (reply: WorkerReply) => {
      if (reply.final) this.rest();
      onReply(reply);
    });
    // An error is always followed by 'exit', which is where the pool replaces the worker.
    let cause = 'its worker stopped';
    worker.on('error', ({ message }) => {
      cause = message;
    });
    worker.on('exit', () => {
      this.rest();
      onDeath(cause);
    });
  }

  ask(question: Question, allowedMs: number): void {
    const allowance = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    allowance[0] = allowedMs;
    this.job = { question, startedAt: now(), allowance };
    this.worker.ref();
    this.worker.postMessage(this.job);
    this.watchdog = setTimeout(() => this.stop(), allowedMs + HUNG_AFTER_MS).unref();
  }

  /** Brings the running search's end forward to this time, if it was later. */
  finishBy(time: number): void {
    if (!this.job) return;
    const { allowance, startedAt } = this.job;
    Atomics.store(allowance, 0, Math.max(0, Math.min(Atomics.load(allowance, 0), time - startedAt)));
  }

  async stop(): Promise<void> {
    this.finishBy(0);
    await this.worker.terminate();
  }

  private rest(): void {
    this.job = undefined;
    clearTimeout(this.watchdog);
    this.worker.unref();
  }
}
