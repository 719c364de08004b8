import { readdirSync, readFileSync } from 'node:fs';

/** Every process of a bot inherits this variable, so a daemon that has left its parent can still be traced. */
export const TREE_VARIABLE = 'TABLEFLIP_TREE';

export interface ProcessEntry {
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
export function readProcessTable(): ProcessEntry[] {
  if (process.platform !== 'linux') return [];
  try {
    return withTreeIds(
      readdirSync('/proc').flatMap((name) => (/^\d+$/.test(name) ? readEntry(Number(name)) : [])),
    );
  } catch {
    return [];
  }
}

function readEntry(pid: number): ProcessEntry[] {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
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
  } catch {
    return [];
  }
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
  try {
    const variables = readFileSync(`/proc/${pid}/environ`, 'latin1').split('\0');
    return variables.find((variable) => variable.startsWith(prefix))?.slice(prefix.length);
  } catch {
    return undefined;
  }
}

/** The process groups of everything that has this tree's id, is in one of its groups or their sessions, or descends from those. */
export function relatedGroups(
  id: string,
  groups: ReadonlySet<number>,
  table: readonly ProcessEntry[],
): Set<number> {
  const members = new Set(
    table.filter(({ group, session, treeId }) => treeId === id || groups.has(group) || groups.has(session)),
  );
  // A set's loop also visits what is added to it meanwhile.
  for (const { pid } of members) for (const entry of table) if (entry.parent === pid) members.add(entry);
  return new Set([...members].map(({ group }) => group));
}
