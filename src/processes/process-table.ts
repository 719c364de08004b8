import { readdirSync, readFileSync } from 'node:fs';

export interface ProcessEntry {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  readonly session: number;
}

/** The running processes. Only Linux can list them quickly, so elsewhere the list is empty. */
export function readProcessTable(): ProcessEntry[] {
  if (process.platform !== 'linux') return [];
  try {
    return readdirSync('/proc').flatMap((name) => (/^\d+$/.test(name) ? readEntry(Number(name)) : []));
  } catch {
    return [];
  }
}

function readEntry(pid: number): ProcessEntry[] {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    // The program's name comes first, in brackets, and may itself hold blanks and brackets.
    const [, parent, group, session] = stat.slice(stat.lastIndexOf(')') + 2).split(' ', 4);
    return [{ pid, parent: Number(parent), group: Number(group), session: Number(session) }];
  } catch {
    return [];
  }
}

/** The process groups of everything that is in one of these groups or their sessions, or descends from it. */
export function relatedGroups(groups: ReadonlySet<number>, table: readonly ProcessEntry[]): Set<number> {
  const members = new Set(table.filter(({ group, session }) => groups.has(group) || groups.has(session)));
  // A set's loop also visits what is added to it meanwhile.
  for (const { pid } of members) for (const entry of table) if (entry.parent === pid) members.add(entry);
  return new Set([...members].map(({ group }) => group));
}
