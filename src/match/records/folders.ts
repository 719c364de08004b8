import { join, resolve } from 'node:path';
import envPaths from 'env-paths';

/** Where records and settings live. */
export function dataFolder(): string {
  const chosen = process.env.TABLEFLIP_HOME;
  return chosen ? resolve(chosen) : envPaths('tableflip', { suffix: '' }).data;
}

export const gamesFolder = (): string => join(dataFolder(), 'games');
export const tournamentsFolder = (): string => join(dataFolder(), 'tournaments');

/** A file name that sorts by time, takes nothing from outside, and that no other running copy will choose. */
export function freshName(): string {
  const time = new Date().toISOString().replaceAll(/[-:.]/g, '');
  return `${time}-${Math.random().toString(36).slice(2, 8)}`;
}

export const RECORD_VERSION = 1;
