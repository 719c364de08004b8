import { sum } from '../common/numbers.ts';
import { type ProcessTree, readProcessFile } from './process-tree.ts';

// A program's memory is what the processes of its tree have resident or swapped out. Sizes here are in kB.

const KB_A_MB = 1024;
const SLOWEST_CHECK_MS = 1000;
/** Near its limit, a tree is checked this often. With many trees it is less often, so the cost stays level. */
const FASTEST_CHECK_MS = 50;
const CHECK_GAP_MS = 5;
/** About as fast as a program can fill memory. The next check comes before it could reach its limit at this rate. */
const GROWTH_MB_A_MS = 2;
/** A process that is smaller, such as a shell, shares too little to matter. */
const LARGE_PROCESS_KB = 16 * KB_A_MB;
/** Shared pages are slow to count, so they are counted again only after this much growth. */
const RECOUNT_GROWTH = 1.1;

const field = (text: string, name: string): number =>
  Number.parseInt(text.slice(text.indexOf(`\n${name}:`) + name.length + 2), 10) || 0;

/** Nothing for a process that has ended, or that is a zombie. */
function readUsage(pid: number) {
  const status = readProcessFile(pid, 'status');
  if (!status?.includes('\nVmRSS:')) return [];
  return { pid, now: field(status, 'VmRSS') + field(status, 'VmSwap'), peak: field(status, 'VmHWM') };
}

/** A process's own pages, and its share of those that others have too. */
function readShare(pid: number): number | undefined {
  const totals = readProcessFile(pid, 'smaps_rollup');
  return totals ? field(totals, 'Pss') + field(totals, 'SwapPss') : undefined;
}

interface MemoryLimit {
  readonly megabytes: number;
  onPassed(): void;
}

let watchCount = 0;

/** Measures one process tree until it is stopped. */
export class MemoryWatch {
  private readonly startedAt = performance.now();
  private measuredAt = Number.NEGATIVE_INFINITY;
  /** The plain sum of the processes when their shared pages were last counted. */
  private countedTotal = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly meter: MemoryMeter,
    private readonly tree: ProcessTree,
    private readonly limit?: MemoryLimit,
  ) {
    watchCount++;
    meter.watches.add(this);
    this.schedule();
  }

  /** A game may take a millisecond, so the longer a program has run, the older a measurement may be. */
  refresh(): void {
    const now = performance.now();
    if (now - this.measuredAt > (now - this.startedAt) / 10) this.measure();
  }

  stop(): void {
    if (this.meter.watches.delete(this)) watchCount--;
    clearTimeout(this.timer);
  }

  private schedule(): void {
    const roomMb = (this.limit?.megabytes ?? Infinity) - (this.meter.peakMb ?? 0);
    const wantedMs = Math.max(FASTEST_CHECK_MS, watchCount * CHECK_GAP_MS, roomMb / GROWTH_MB_A_MS);
    this.timer = setTimeout(
      () => {
        this.schedule();
        this.measure();
      },
      Math.min(wantedMs, SLOWEST_CHECK_MS),
    ).unref();
  }

  private measure(): void {
    const { limit, meter } = this;
    const limitKb = (limit?.megabytes ?? Infinity) * KB_A_MB;
    const usages = this.tree.processes().flatMap(readUsage);
    let total = sum(usages.map(({ now }) => now));
    // Workers that were forked share their parent's pages, which the plain sum counts once for each.
    if (usages.filter(({ now }) => now > LARGE_PROCESS_KB).length > 1) {
      const isDue = total > Math.min(limitKb, this.countedTotal * RECOUNT_GROWTH);
      if (isDue) this.countedTotal = total;
      total = isDue ? sum(usages.map(({ pid, now }) => readShare(pid) ?? now)) : 0;
    }
    // The kernel keeps each process's own peak, so no spike of a single one is missed.
    const used = Math.max(total, ...usages.map(({ peak }) => peak));
    this.measuredAt = performance.now();
    if (used > 0) meter.peakMb = Math.max(meter.peakMb ?? 0, Math.ceil(used / KB_A_MB));
    if (used <= limitKb) return;
    this.stop();
    limit?.onPassed();
  }
}

/** The most memory that any one run of a program has used. */
export class MemoryMeter {
  /** Absent until a run has been measured, as it never is on some systems. */
  peakMb: number | undefined;
  /** One for each copy that is running. */
  readonly watches = new Set<MemoryWatch>();

  /** The peak up to now. */
  read(): number | undefined {
    for (const watch of this.watches) watch.refresh();
    return this.peakMb;
  }
}
