import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import envPaths from 'env-paths';

/** Where records and settings live. */
export function dataFolder(): string {
  const chosen = process.env.TABLEFLIP_HOME;
  return chosen ? resolve(chosen) : envPaths('tableflip', { suffix: '' }).data;
}

export const gamesFolder = (): string => join(dataFolder(), 'games');
export const tournamentsFolder = (): string => join(dataFolder(), 'tournaments');

/** Node's own recursive `mkdir` never returns on a file system that refuses with ENOENT, as /proc does. */
export function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another running copy may have been quicker.
    if (!existsSync(path)) throw error;
  }
}

/** A file name that sorts by time. It holds no outside text, and its random end keeps running copies apart. */
export function uniqueName(): string {
  const time = new Date().toISOString().replaceAll(/[-:.]/g, '');
  return `${time}-${Math.random().toString(36).slice(2, 8)}`;
}
