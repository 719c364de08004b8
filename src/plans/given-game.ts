// The position or the game that a command is given, as text or in a file.

import { existsSync } from 'node:fs';
import { ok, type Result, usageFailure } from '../common/result.ts';
import { GAMES, positionAfter, setupOf, startOf } from '../games/games.ts';
import { type FoundPosition, findPosition, notAPosition } from '../games/position-reading.ts';
import type { GameId } from '../games/rules.ts';
import { openSavedFile } from '../net/saved-file.ts';
import { fromMoveList, type SavedGame } from '../records/saved-game.ts';
import type { REPLAY } from './commands/games.ts';
import type { ValuesOf } from './declaration.ts';

/** The position that `--from` gives: the text itself, or the end of whatever game a file holds. */
export function openPosition(text: string, game?: GameId): Result<Omit<FoundPosition, 'rest'>> {
  if (!existsSync(text)) {
    const found = findPosition(text, game);
    if (found && !found.ok) return usageFailure(found.reason);
    if (found?.value.rest.trim()) return usageFailure('--from takes a position alone, without moves');
    if (found) return found;
    if (!/\.[a-z]{3,5}$|^\.{0,2}\/\w/.test(text)) {
      const parsed = game && GAMES[game].parse(text);
      return usageFailure(
        game && parsed?.ok === false
          ? notAPosition(game, parsed).reason
          : '--from takes a position or a file',
      );
    }
  }
  const saved = openSavedFile(text, game);
  if (!saved.ok) return saved;
  const { setup, plies, notices = [] } = saved.value;
  const from = String(positionAfter({ ...setup, moves: plies.map(({ move }) => move) }));
  return ok({ position: startOf({ game: setup.game, from }), notices });
}

/** The same for a game that is to be played. The word is undefined for the usual start. */
export function openStart(
  text: string | undefined,
  game: GameId,
): Result<Partial<Omit<FoundPosition, 'rest'>> & { from?: string }> {
  if (text === undefined) return ok({});
  const found = openPosition(text, game);
  if (!found.ok) return found;
  const { position } = found.value;
  if (position.outcome) return usageFailure(`the game is over in that position (${position.outcome.reason})`);
  return ok({ ...found.value, from: setupOf(position).from });
}

/** The game that the flags of `replay` name. Without one, the past games are listed. */
export function gameToReplay(values: ValuesOf<typeof REPLAY>): Result<SavedGame | undefined> {
  const { file, moves, game } = values;
  if (file !== undefined && moves !== undefined) return usageFailure('give a file or --moves, not both');
  const from = values.from === undefined ? undefined : openPosition(values.from, game);
  if (from && !from.ok) return from;
  const { position, notices = [] } = from?.value ?? {};
  if (file !== undefined || moves !== undefined || from) {
    const isFile = file !== undefined && (existsSync(file) || !findPosition(file));
    const saved = isFile
      ? openSavedFile(file, game, position)
      : fromMoveList(file ?? moves ?? '', 'moves', game, position);
    return saved.ok ? ok({ ...saved.value, notices: [...notices, ...(saved.value.notices ?? [])] }) : saved;
  }
  return values.export ? usageFailure('--export needs a file to read') : ok(undefined);
}
