import { spawn, spawnSync } from 'node:child_process';
import type { Writable } from 'node:stream';
import { type ProcessEntry, readProcessTable, relatedGroups } from './process-table.ts';

const SCAN_INTERVAL_MS = 1000;

/** Reads lists of process groups, and kills those of the last list when its input closes, as it does when we die. */
const WATCHDOG_SCRIPT =
  'while read -r line; do groups=$line; done; for group in $groups; do kill -s KILL -- "-$group"; done';

const liveTrees = new Set<ProcessTree>();
let watchdogInput: Writable | undefined;
let isGuarding = false;

/** A process that leads its own group, with all that it starts. Until it is killed, it dies with this process. */
export class ProcessTree {
  /** The leader's group, and those that its children have made for themselves, as `timeout` and `setsid` do. */
  groups: ReadonlySet<number>;

  /** `id` is the value of `TREE_VARIABLE` that the leader was started with. */
  constructor(
    private readonly leader: number,
    private readonly id: string,
  ) {
    this.groups = new Set([leader]);
    liveTrees.add(this);
    startGuarding();
    updateWatchdog();
  }

  /** Asks every process to end. */
  terminate(): void {
    this.signal('SIGTERM');
  }

  kill(): void {
    this.signal('SIGKILL');
    liveTrees.delete(this);
    updateWatchdog();
  }

  findGroups(table: readonly ProcessEntry[]): void {
    this.groups = relatedGroups(this.id, this.groups, table).add(this.leader);
  }

  private signal(signal: NodeJS.Signals): void {
    // Once it is killed, its ids may be given to other processes.
    if (!liveTrees.has(this)) return;
    if (process.platform === 'win32') {
      spawnSync('taskkill', ['/pid', String(this.leader), '/t', '/f']);
      return;
    }
    this.findGroups(readProcessTable());
    for (const group of this.groups) {
      try {
        process.kill(-group, signal);
      } catch {
        // The group has ended already.
      }
    }
  }
}

function startGuarding(): void {
  if (isGuarding) return;
  isGuarding = true;
  process.on('exit', () => {
    for (const tree of liveTrees) tree.kill();
  });
  if (process.platform === 'win32') return;
  // The watchdog cannot look for a child that has left its group, so we do that all along.
  setInterval(scan, SCAN_INTERVAL_MS).unref();
  // The watchdog covers the ends that run no code of ours: an unhandled signal, or running out of memory.
  const watchdog = spawn('/bin/sh', ['-c', WATCHDOG_SCRIPT], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  watchdog.on('error', () => {}).unref();
  watchdogInput = watchdog.stdin?.on('error', () => {});
}

function scan(): void {
  if (liveTrees.size === 0) return;
  const table = readProcessTable();
  for (const tree of liveTrees) tree.findGroups(table);
  updateWatchdog();
}

function updateWatchdog(): void {
  watchdogInput?.write(`${[...liveTrees].flatMap(({ groups }) => [...groups]).join(' ')}\n`);
}
