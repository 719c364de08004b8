import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import type { Writable } from 'node:stream';
import { SYSTEM } from '../common/system.ts';

/** Every process of a bot inherits this variable, so a daemon that has left its parent can still be traced. */
export const TREE_VARIABLE = 'TABLEFLIP_TREE';

/** The start of every tree's id in this process. */
const OWNER_ID = randomUUID();
let treeCount = 0;

/** The value of `TREE_VARIABLE` for a process that is about to start. The watchdog is then there before it. */
export function newTreeId(): string {
  startGuarding();
  return `${OWNER_ID}-${++treeCount}`;
}

const SCAN_INTERVAL_MS = 1000;

/**
 * Reads lists of process groups, and kills those of the last list when its input closes, as it does when we die. Then
 * it kills whatever has left its group too lately to be listed, which it knows by the variable. It looks twice, since
 * a process may start another in between.
 */
const WATCHDOG_SCRIPT = `
  while read -r line; do groups=$line; done
  for group in $groups; do kill -s KILL -- "-$group"; done
  for round in 1 2; do
    for file in $(grep -lF ${TREE_VARIABLE}=${OWNER_ID} /proc/[0-9]*/environ); do
      pid=\${file#/proc/}; pid=\${pid%/environ}
      kill -s KILL -- "-$pid" "$pid"
    done
  done`;

const liveTrees = new Set<ProcessTree>();
let watchdogInput: Writable | undefined;
let isGuarding = false;

/** A process that leads its own group, with all that it starts. Until it is killed, it dies with this process. */
export class ProcessTree {
  /** The leader's group, and those that its children have made for themselves, as `timeout` and `setsid` do. */
  groups: ReadonlySet<number>;
  /** Its processes at the latest scan, if there has been one. */
  private members: readonly number[] | undefined;

  /** `id` is the value of `TREE_VARIABLE` that the leader was started with. */
  constructor(
    private readonly leader: number,
    private readonly id: string,
  ) {
    this.groups = new Set([leader]);
    liveTrees.add(this);
    updateWatchdog();
  }

  /** Without groups the tree is known only by its leader's id, which any other process may now be given. */
  onLeaderExit(): void {
    if (!SYSTEM.hasProcessGroups) liveTrees.delete(this);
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

  findMembers(table: ProcessTable): void {
    const members = table.membersOf(this.id, this.groups);
    this.members = members.map(({ pid }) => pid);
    this.groups = new Set([this.leader, ...members.map(({ group }) => group)]);
  }

  /** Those of the latest scan, and their children since. It reads nothing about any other process. */
  processes(): number[] {
    if (!this.members && childrenOf(this.leader) === undefined) scan();
    const pids = new Set([this.leader, ...(this.members ?? [])]);
    for (const pid of pids) for (const child of childrenOf(pid) ?? []) pids.add(child);
    return [...pids];
  }

  private signal(signal: NodeJS.Signals): void {
    // Once it is killed, its ids may be given to other processes.
    if (!liveTrees.has(this)) return;
    if (!SYSTEM.hasProcessGroups) {
      spawnSync('taskkill', ['/pid', String(this.leader), '/t', '/f']);
      return;
    }
    this.findMembers(new ProcessTable());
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
  if (!SYSTEM.hasProcessGroups) return;
  // The watchdog cannot find a child that has left its group and cleared its environment, so we look all along.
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
  const table = new ProcessTable();
  for (const tree of liveTrees) tree.findMembers(table);
  updateWatchdog();
}

function updateWatchdog(): void {
  watchdogInput?.write(`${[...liveTrees].flatMap(({ groups }) => [...groups]).join(' ')}\n`);
}

interface ProcessEntry {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  readonly session: number;
  /** In clock ticks since the machine started. */
  readonly startTime: number;
  /** Its `TREE_VARIABLE`, if it is an orphan that has one. */
  readonly treeId?: string;
}

/** The running processes. Only Linux can list them quickly, so elsewhere the list is empty. */
function readEntries(): ProcessEntry[] {
  if (!SYSTEM.hasProc) return [];
  try {
    return withTreeIds(
      readdirSync('/proc').flatMap((name) => (/^\d+$/.test(name) ? readEntry(Number(name)) : [])),
    );
  } catch {
    return [];
  }
}

/** A file of a process in `/proc`, unless the process has ended or is not ours to read. */
export function readProcessFile(pid: number, name: string): string | undefined {
  try {
    // Of all encodings, Node reads this one with the fewest system calls.
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return undefined;
  }
}

/** The children of its main thread. Not every kernel lists them. */
const childrenOf = (pid: number): number[] | undefined =>
  readProcessFile(pid, `task/${pid}/children`)?.split(' ').slice(0, -1).map(Number);

function readEntry(pid: number): ProcessEntry[] {
  const stat = readProcessFile(pid, 'stat');
  if (!stat) return [];
  // The program's name comes first, in brackets, and may itself hold blanks and brackets.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ', 20);
  const [, parent, group, session] = fields;
  return [
    {
      pid,
      parent: Number(parent),
      group: Number(group),
      session: Number(session),
      startTime: Number(fields[19]),
    },
  ];
}

/** An orphan of ours is younger than this process, and the process that has adopted it is older. */
function withTreeIds(table: ProcessEntry[]): ProcessEntry[] {
  const ownStart = table.find(({ pid }) => pid === process.pid)?.startTime ?? 0;
  const younger = new Set(table.flatMap(({ pid, startTime }) => (startTime >= ownStart ? pid : [])));
  return table.map((entry) =>
    younger.has(entry.pid) && !younger.has(entry.parent)
      ? { ...entry, treeId: readTreeId(entry.pid) }
      : entry,
  );
}

function readTreeId(pid: number): string | undefined {
  const prefix = `${TREE_VARIABLE}=`;
  const variables = readProcessFile(pid, 'environ')?.split('\0');
  return variables?.find((variable) => variable.startsWith(prefix))?.slice(prefix.length);
}

/** The running processes, indexed so that finding a tree costs only as much as the tree is large. */
class ProcessTable {
  /** Under its group, its session and its tree's id. */
  private readonly byOwner = new Map<number | string, ProcessEntry[]>();
  private readonly byParent = new Map<number, ProcessEntry[]>();

  constructor() {
    for (const entry of readEntries()) {
      const { group, session, treeId = group, parent } = entry;
      for (const owner of new Set([group, session, treeId])) addTo(this.byOwner, owner, entry);
      addTo(this.byParent, parent, entry);
    }
  }

  /** Everything that has this tree's id, is in one of its groups or their sessions, or descends from those. */
  membersOf(id: string, groups: ReadonlySet<number>): ProcessEntry[] {
    const members = new Set([id, ...groups].flatMap((owner) => this.byOwner.get(owner) ?? []));
    // A set's loop also visits what is added to it meanwhile.
    for (const { pid } of members) for (const child of this.byParent.get(pid) ?? []) members.add(child);
    return [...members];
  }
}

function addTo<Key>(index: Map<Key, ProcessEntry[]>, key: Key, entry: ProcessEntry): void {
  const entries = index.get(key);
  if (entries) entries.push(entry);
  else index.set(key, [entry]);
}
