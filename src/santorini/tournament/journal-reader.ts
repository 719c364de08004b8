import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { CommandError, errorMessage } from '../../common/errors.ts';
import { parseJson } from '../../common/json.ts';
import { CrossTable } from '../../tournament/cross-table.ts';
import type { Entrant, Terms } from '../settings.ts';
import {
  anyVersion,
  entry,
  type GameResult,
  type Heading,
  heading,
  JOURNAL_VERSION,
} from './journal-format.ts';

export const MAX_JOURNAL_MB = 16;
export const MAX_JOURNAL_BYTES = MAX_JOURNAL_MB * 2 ** 20;

export interface SavedTournament {
  readonly path: string;
  readonly players: readonly Entrant[];
  readonly terms: Terms;
  readonly table: CrossTable;
  readonly hasEnded: boolean;
  /** The last line has no line end. It begins at `start`, and is torn unless it is whole JSON. */
  readonly openLine?: { readonly start: number; readonly isTorn: boolean };
}

const parsed = (line: string): unknown => parseJson(line.trim());

/** Throws a `CommandError` that names the cause where the file is no journal that this version can go on with. */
export function readJournal(path: string): SavedTournament {
  const bytes = bytesOf(path);
  const lines = bytes.toString().split('\n');
  const last = lines.at(-1) ?? '';
  const openLine = last
    ? { start: bytes.lastIndexOf('\n') + 1, isTorn: last.trim() !== '' && parsed(last) === undefined }
    : undefined;
  if (openLine?.isTorn) lines.pop();

  const [first, ...entries] = lines
    .map((text, index) => ({ text, number: index + 1 }))
    .filter(({ text }) => text.trim() !== '');
  const { players, terms } = headingOf(path, parsed(first?.text ?? ''));
  const table = new CrossTable(players.length);
  let hasEnded = false;
  for (const { text, number } of entries) {
    const { data } = entry.safeParse(parsed(text));
    if (data?.type === 'end') hasEnded = true;
    else if (!data || !count(data, table, players.length, terms))
      throw new CommandError(`line ${number} of ${path} is damaged: it is no result of this tournament`);
  }
  return { path, players, terms, table, hasEnded, openLine };
}

function bytesOf(path: string): Buffer {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is not a file');
    if (stats.size > MAX_JOURNAL_BYTES) throw new Error(`it is larger than ${MAX_JOURNAL_MB} MB`);
    const bytes = readFileSync(path);
    // A tear may fall within a character, so only whole lines are judged.
    if (!isUtf8(bytes.subarray(0, bytes.lastIndexOf('\n') + 1))) throw new Error('it is not UTF-8 text');
    return bytes;
  } catch (error) {
    throw new CommandError(`cannot resume from ${path}: ${errorMessage(error)}`);
  }
}

function headingOf(path: string, line: unknown): Heading {
  const version = anyVersion.safeParse(line).data?.version;
  if (version === undefined)
    throw new CommandError(`${path} is not a tournament's journal: it does not begin with a tournament line`);
  if (version > JOURNAL_VERSION)
    throw new CommandError(
      `${path} is from a newer version of tableflip (format ${version}): upgrade to resume it`,
    );
  const { data, error } = heading.safeParse(line);
  if (data) return data;
  throw new CommandError(`the first line of ${path} is damaged, at "${error.issues[0]?.path.join('.')}"`);
}

/** Gives false for a result that cannot belong here. One that has been counted already is passed over. */
function count(
  { first, second, game, winner }: GameResult,
  table: CrossTable,
  players: number,
  terms: Terms,
) {
  if (first === second || Math.max(first, second) >= players || game > terms.games) return false;
  const next = table.gamesBetween([first, second]) + 1;
  if (game === next) table.add([first, second], winner);
  return game <= next;
}
