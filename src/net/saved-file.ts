import { basename } from 'node:path';
import { CommandError } from '../common/errors.ts';
import { GAMES } from '../games/games.ts';
import type { GameId } from '../games/rules.ts';
import { parseRecord } from '../records/format.ts';
import { fromRecord, readMoveList, restore, type SavedGame } from '../records/saved-game.ts';
import { reading } from '../records/text-file.ts';
import { looksLikeStream, readSavedStream } from './arena/saved-stream.ts';

function readAnyKind(text: string, path: string, game?: GameId): SavedGame {
  if (text.trimStart().startsWith('{') || text.includes('"type":"match"'))
    return fromRecord(parseRecord(text), path);
  return looksLikeStream(text)
    ? readSavedStream(text, basename(path))
    : readMoveList(text, basename(path), game);
}

/** Opens a record, a saved Arena stream or a move list. Every move of what it gives is legal. */
export function openSavedFile(path: string, game?: GameId): SavedGame {
  return reading(path, (text) => {
    const saved = readAnyKind(text, path, game);
    const found = restore(saved).game;
    if (game && game !== found)
      throw new CommandError(`it is a game of ${GAMES[found].title}, not ${GAMES[game].title}`);
    return saved;
  });
}
