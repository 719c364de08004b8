import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { errorCode, errorMessage, tryFileSystem } from '../common/errors.ts';
import { fail, ok, type Result } from '../common/result.ts';
import type { GameId } from '../games/rules.ts';
import { TRAITS } from '../match/match.ts';
import { gamesFolder, JOURNAL_NAME, readTextFile, tournamentsFolder } from './files.ts';
import { type GameRecord, parseRecord, type RecordHeader } from './format.ts';

/** More than any evaluation has. It bounds how many files are read for one group. */
const MAX_BATTLES = 16;
/** The battles of an evaluation must start within this time. */
const MAX_GAP_MS = 300_000;

/** One game, or the games of a tournament or an evaluation, the newest first. */
export interface RecordGroup {
  readonly kind: 'game' | 'tournament' | 'evaluation';
  readonly paths: readonly string[];
}

interface OpenGroup extends RecordGroup {
  kind: RecordGroup['kind'];
  readonly paths: string[];
  readonly headers: RecordHeader[];
}

/** A record from before series had ids belongs with those played just after it on the same Arena. */
function looksLikeSameEvaluation(header: RecordHeader, later: readonly RecordHeader[]): boolean {
  const next = later.at(-1);
  if (!next || next.series || next.game !== header.game || next.source !== header.source) return false;
  if (Date.parse(next.startedAt) - Date.parse(header.startedAt) > MAX_GAP_MS) return false;
  if (!header.case) return header.label === next.label;
  return next.case !== undefined && later.every((each) => each.case !== header.case);
}

/** Sorts records into groups. It reads only as many files as the groups that are asked for need. */
export class RecordGroups {
  readonly items: OpenGroup[] = [];
  /** The ids of the games, among those read, that a later game continues. */
  readonly continuedIds = new Set<string | undefined>();
  private readonly byKey = new Map<string, OpenGroup>();
  private readonly unread: Iterator<string>;

  /** The paths are the newest first. Without `folds`, each record is a group of its own. */
  constructor(
    paths: readonly string[],
    private readonly folds: boolean,
  ) {
    const games = gamesFolder();
    const firsts: string[] = [];
    for (const path of paths) {
      const folder = dirname(path);
      const tournament = this.byKey.get(folder);
      if (tournament) tournament.paths.push(path);
      else {
        firsts.push(path);
        if (folds && folder !== games)
          this.byKey.set(folder, { kind: 'tournament', paths: [path], headers: [] });
      }
    }
    this.unread = firsts.values();
  }

  /** Reads on until this many groups are whole, or there are no more records. */
  load(count: number): void {
    while (this.items.length <= count) {
      const next = this.unread.next();
      if (next.done) return;
      this.add(next.value);
    }
  }

  private add(path: string): void {
    const tournament = this.byKey.get(dirname(path));
    if (tournament) return void this.items.push(tournament);
    const header = this.folds ? readHeader(path) : undefined;
    this.continuedIds.add(header?.local?.continues);
    const evaluation = header && this.evaluationOf(header);
    const group: OpenGroup = evaluation ?? { kind: 'game', paths: [], headers: [] };
    if (evaluation) evaluation.kind = 'evaluation';
    else this.items.push(group);
    group.paths.push(path);
    if (header) group.headers.push(header);
    if (header?.series) this.byKey.set(`series ${header.series}`, group);
  }

  private evaluationOf(header: RecordHeader): OpenGroup | undefined {
    if (!TRAITS[header.source].isBattle) return undefined;
    const group = header.series ? this.byKey.get(`series ${header.series}`) : this.items.at(-1);
    if (!group || group.paths.length >= MAX_BATTLES) return undefined;
    return header.series || looksLikeSameEvaluation(header, group.headers) ? group : undefined;
  }
}

const RECORD_NAME = /^\d{8}T.*\.jsonl$/;
const RECORDS_BETWEEN_PAUSES = 20;
const headerBuffer = Buffer.alloc(1024);

function namesIn(folder: string): Result<string[]> {
  try {
    return ok(readdirSync(folder));
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return ok([]);
    return fail(`cannot list the records in ${folder}: ${errorMessage(error)}`);
  }
}

/** Names sort by time, so no file is opened. */
function newestFirst(folders: readonly string[]): Result<string[]> {
  const files: { name: string; folder: string }[] = [];
  for (const folder of folders) {
    const names = namesIn(folder);
    if (!names.ok) return names;
    for (const name of names.value) if (RECORD_NAME.test(name)) files.push({ name, folder });
  }
  return ok(files.sort((a, b) => (a.name < b.name ? 1 : -1)).map(({ name, folder }) => folder + sep + name));
}

/** The paths of all records, the newest first. */
export function listRecords(): Result<string[]> {
  const folder = tournamentsFolder();
  const tournaments = namesIn(folder);
  if (!tournaments.ok) return tournaments;
  return newestFirst([gamesFolder(), ...tournaments.value.map((name) => folder + sep + name)]);
}

/** The paths of the records that belong to no tournament, the newest first. */
export const listOwnRecords = (): Result<string[]> => newestFirst([gamesFolder()]);

/** The records of a tournament, the newest first, if the path is its journal or its folder. */
export function listTournamentRecords(path: string): Result<string[]> | undefined {
  const stats = tryFileSystem(() => statSync(path));
  // Looking into a pipe would use its text up.
  if (!stats.ok || !(stats.value.isFile() || stats.value.isDirectory())) return undefined;
  const journal = stats.value.isFile() ? path : join(path, JOURNAL_NAME);
  if (!/^\s*\{\s*"type"\s*:\s*"tournament"/.test(firstLineOf(journal))) return undefined;
  const paths = newestFirst([dirname(journal)]);
  if (!paths.ok || paths.value.length > 0) return paths;
  return fail(
    `${journal} is a journal, which has only results, and no records of its games are in its folder`,
  );
}

export function readRecord(path: string): Result<GameRecord> {
  const text = readTextFile(path);
  return text.ok ? parseRecord(text.value) : text;
}

/** Reads only the start of a record, which is several times quicker. Undefined if it has no valid first line. */
export function readHeader(path: string): RecordHeader | undefined {
  const start = parseRecord(firstLineOf(path));
  // A record that was saved again by another program may be in another encoding.
  const record = start.ok ? start : readRecord(path);
  return record.ok ? record.value.header : undefined;
}

function firstLineOf(path: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const length = readSync(descriptor, headerBuffer);
    return headerBuffer.toString('utf8', 0, length).split('\n', 1)[0] ?? '';
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Whether it is a game on this machine that was left in play. */
export const canBeContinued = ({ header, result, plies }: GameRecord): boolean =>
  header.local !== undefined && !result && plies.length > 0;

export interface StoredRecord extends GameRecord {
  readonly path: string;
}

/**
 * The latest local game that was left in play and has not been continued since, if there is one. Given a `game`, it
 * fails if it finds none but met a damaged record, since that may be the game. It pauses so that keys are handled,
 * and finds nothing once aborted.
 */
export async function findUnfinishedGame(
  game?: GameId,
  signal?: AbortSignal,
): Promise<Result<StoredRecord | undefined>> {
  const paths = listOwnRecords();
  if (!paths.ok) return paths;
  // A game that continues another is the newer of the two, so it is met first.
  const continued = new Set<string | undefined>();
  let damaged: string | undefined;
  for (const [index, path] of paths.value.entries()) {
    if ((index + 1) % RECORDS_BETWEEN_PAUSES === 0) await setImmediate();
    if (signal?.aborted) return ok(undefined);
    const header = readHeader(path);
    if (!header) damaged ??= path;
    if (!header?.local) continue;
    continued.add(header.local.continues);
    if (continued.has(header.id) || header.game !== (game ?? header.game)) continue;
    const record = readRecord(path);
    if (record.ok && canBeContinued(record.value)) return ok({ ...record.value, path });
    if (!record.ok) damaged ??= path;
  }
  const reread = game && damaged ? readRecord(damaged) : undefined;
  if (reread?.ok === false)
    return fail(`no unfinished game of ${game} was found, but ${damaged} cannot be read: ${reread.reason}`);
  return ok(undefined);
}
