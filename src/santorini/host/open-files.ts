import { closeSync, openSync } from 'node:fs';
import { devNull } from 'node:os';
import { errorCode } from '../../common/errors.ts';
import { MAX_PLAYERS } from '../settings.ts';

/** For the two servers, the journal, the engines' threads and a few spectators. */
const RESERVED_FILES = 16;
/** A bot has its socket, and shares its game's record. */
const FILES_A_BOT = 1.5;
/** A bot that the host runs also has three pipes, a port and a log. */
const MORE_FILES_A_LAUNCHED_BOT = 5;

export const RAISE_LIMIT = 'the limit on open files is too low: raise it with "ulimit -n 4096"';

/** Node cannot ask for the limit on every system, so this opens files until it has `wanted` or is refused. */
function countFreeFiles(wanted: number): number {
  const opened: number[] = [];
  try {
    while (opened.length < wanted) opened.push(openSync(devNull, 'r'));
  } catch (error) {
    if (errorCode(error) === 'EMFILE' || errorCode(error) === 'ENFILE') return opened.length;
  } finally {
    for (const descriptor of opened) closeSync(descriptor);
  }
  return wanted;
}

/** How many bots the limit on open files leaves room for. It gives none if there is room for a full field. */
export function botsWithinFileLimit(launchedBots: number): number | undefined {
  const reserved = RESERVED_FILES + launchedBots * MORE_FILES_A_LAUNCHED_BOT;
  const wanted = reserved + MAX_PLAYERS * FILES_A_BOT;
  const free = countFreeFiles(wanted);
  return free < wanted ? Math.max(0, Math.floor((free - reserved) / FILES_A_BOT)) : undefined;
}
