import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import * as z from 'zod/mini';
import { fail, OK, ok, type Result, withContext } from '../common/result.ts';
import { countSchema } from '../match/schemas.ts';
import { journalIn, leagueFolder } from './find-journal.ts';
import { checkVersion, type JournalFile, parseLine, readJournalFile } from './journal.ts';
import {
  between,
  entrantSchema,
  type JournalResult,
  RUNNER_JOURNAL_SCHEMA,
  type RunnerEntrant,
  type RunnerRules,
  resultSchema,
} from './journal-format.ts';
import { RUNNER_LIMITS } from './settings.ts';

// A league's journal has no end, and its players come and go. Each version of a player has a line, and its place among
// those lines is its id. Results name the players by these ids.

const headerSchema = z.object({ name: z.string(), terms: RUNNER_JOURNAL_SCHEMA.rules });

const playerSchema = z.extend(entrantSchema, { type: z.literal('player'), at: z.string() });

const fieldSchema = z.object({
  type: z.literal('field'),
  at: z.string(),
  /** The versions that are in the table from now on. The anchor is one more than the limit. */
  players: z.array(countSchema).check(z.minLength(2), z.maxLength(RUNNER_LIMITS.players + 1)),
  /** How many games each pairing is to have. */
  games: between(1, RUNNER_LIMITS.games),
});

const ratingsSchema = z.object({
  type: z.literal('ratings'),
  at: z.string(),
  /** How many results the league had. */
  results: countSchema,
  players: z.array(z.object({ id: countSchema, elo: z.number(), eloLow: z.number(), eloHigh: z.number() })),
});

const leagueLineSchema = z.discriminatedUnion('type', [
  playerSchema,
  fieldSchema,
  ratingsSchema,
  resultSchema,
]);

export type LeagueLine = z.infer<typeof leagueLineSchema>;
/** A player with one program. `at` is when it first came. */
type LeagueVersion = z.infer<typeof playerSchema>;
type LeagueField = z.infer<typeof fieldSchema>;
/** The table's ratings at the end of a run. */
type LeagueRatings = z.infer<typeof ratingsSchema>;

/** The player that every league has, with id 0 and a rating of 0. It does not search, so no machine changes its strength. */
export const ANCHOR: RunnerEntrant = { name: 'baseline', player: 'baseline' };

/** All that a league's journal says, apart from its results. Each list is oldest first. */
export interface LeagueHistory {
  /** By id. */
  readonly versions: LeagueVersion[];
  readonly fields: LeagueField[];
  readonly ratings: LeagueRatings[];
}

export interface SavedLeague extends LeagueHistory, Omit<JournalFile, 'lines'> {
  readonly name: string;
  /** It holds the records that the results name, and the bots' output. */
  readonly folder: string;
  /** Absent until the league has begun. Its `games` is that of the first run. */
  readonly rules?: RunnerRules;
  /** Reads the results one by one, so that they are never all in memory. It fails at a damaged line. */
  forEachResult(onResult: (result: JournalResult) => void): Result;
}

const RESULT_START = '{"type":"result"';

/** Reads the league of that name, which is empty if it has not begun. It may be read while it is being played. */
export const openLeague = (name: string): Result<SavedLeague> =>
  readLeague(journalIn(leagueFolder(name)), name);

function readLeague(path: string, name = path): Result<SavedLeague> {
  const file = existsSync(path)
    ? withContext(`cannot open the league in ${path}`, readJournalFile(path, 'league'))
    : ok<JournalFile>({ path, bytes: 0, lines: () => [] });
  if (!file.ok) return file;
  const { lines, ...facts } = file.value;
  const history: LeagueHistory = { versions: [], fields: [], ratings: [] };
  const damaged = (number: number) =>
    fail(`line ${number} of ${path} is damaged: it is no line of this league`);
  let header: z.infer<typeof headerSchema> | undefined;
  let headerNumber = 0;
  for (const { text, number } of lines()) {
    if (!header) {
      const known = checkVersion(path, parseLine(text), 'league');
      if (!known.ok) return known;
      header = headerSchema.safeParse(parseLine(text)).data;
      headerNumber = number;
      if (!header) return damaged(number);
    } else if (!text.startsWith(RESULT_START)) {
      const { data: line } = leagueLineSchema.safeParse(parseLine(text));
      if (!line || !fitsHistory(line, history)) return damaged(number);
      addToHistory(history, line);
    }
  }

  const forEachResult: SavedLeague['forEachResult'] = (onResult) => {
    // Compiled, a schema makes the same checks several times as fast.
    const compiledSchema = z.compile(leagueLineSchema);
    for (const { text, number } of lines()) {
      if (number === headerNumber) continue;
      const { data: line } = compiledSchema.safeParse(parseLine(text));
      if (!line || !fitsHistory(line, history)) return damaged(number);
      if (line.type === 'result') onResult(line);
    }
    return OK;
  };
  const folder = dirname(path);
  return ok({
    ...facts,
    ...history,
    name: header?.name ?? name,
    folder,
    rules: header?.terms,
    forEachResult,
  });
}

export function addToHistory({ versions, fields, ratings }: LeagueHistory, line: LeagueLine): void {
  if (line.type === 'player') versions.push(line);
  if (line.type === 'field') fields.push(line);
  if (line.type === 'ratings') ratings.push(line);
}

/** Whether the players that it names are known, and each is named once. */
function fitsHistory(line: LeagueLine, { versions }: LeagueHistory): boolean {
  if (line.type === 'player') return true;
  const ids =
    line.type === 'result'
      ? [line.first, line.second]
      : line.players.map((each) => (typeof each === 'number' ? each : each.id));
  return ids.every((id, index) => id < versions.length && ids.indexOf(id) === index);
}

/** Which version of its player this is, from 1. */
export const versionNumber = ({ versions }: LeagueHistory, id: number): number =>
  versions.slice(0, id + 1).filter(({ name }) => name === versions[id]?.name).length;
