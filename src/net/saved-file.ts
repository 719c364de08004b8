import { basename } from 'node:path';
import { fail, type Result, withContext } from '../common/result.ts';
import { GAMES } from '../games/games.ts';
import type { GameId } from '../games/rules.ts';
import { parseRecord } from '../records/format.ts';
import { fromMoveList, fromRecord, type SavedGame } from '../records/saved-game.ts';
import { readTextFile } from '../records/text-file.ts';
import { looksLikeStream, readSavedStream } from './arena/saved-stream.ts';

function parseByContent(text: string, path: string, game?: GameId): Result<SavedGame> {
  if (/^\s*\{\s*("|$)/.test(text) || text.includes('"type":"match"')) {
    const record = parseRecord(text);
    return record.ok ? fromRecord(record.value, path) : record;
  }
  return looksLikeStream(text)
    ? readSavedStream(text, basename(path))
    : fromMoveList(text, basename(path), game);
}

function readGame(path: string, game?: GameId): Result<SavedGame> {
  const text = readTextFile(path);
  const saved = text.ok ? parseByContent(text.value, path, game) : text;
  if (!saved.ok || !game || saved.value.setup.game === game) return saved;
  return fail(`it is a game of ${GAMES[saved.value.setup.game].title}, not ${GAMES[game].title}`);
}

/** Opens a record, a saved Arena stream or a move list. */
export const openSavedFile = (path: string, game?: GameId): Result<SavedGame> =>
  withContext(`cannot read ${path}`, readGame(path, game));
