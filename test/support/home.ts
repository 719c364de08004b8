import type { HomeEntry } from '../../src/ui/home/home-entry.ts';
import { createMenu } from '../../src/ui/home/menu.ts';

/** The keys that select the entry of this name, on a home screen that has just opened. */
export function keysTo(name: string): string {
  const menu = createMenu();
  const rowIn = (entries: readonly HomeEntry[] = []) => entries.findIndex((entry) => entry.name === name);
  if (rowIn(menu) >= 0) return 'j'.repeat(rowIn(menu));
  const group = menu.findIndex(({ entries }) => rowIn(entries) >= 0);
  if (group < 0) throw new Error(`the menu has no entry named ${name}`);
  return `${'j'.repeat(group)}\r${'j'.repeat(rowIn(menu[group]?.entries))}`;
}
