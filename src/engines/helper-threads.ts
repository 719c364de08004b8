import type { SearchJob } from './requests.ts';
import { HUNG_AFTER_MS, SearchThread, spawnEngineWorker, threadCount } from './thread.ts';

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
