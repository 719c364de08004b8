import { ok, type Result, usageFailure } from '../common/result.ts';
import { openSavedFile } from '../net/saved-file.ts';
import { fromMoveList, type SavedGame } from '../records/saved-game.ts';
import type { REPLAY } from './commands/games.ts';
import type { ValuesOf } from './declaration.ts';

/** The game that the flags of `replay` name. Without one, the past games are listed. */
export function gameToReplay(values: ValuesOf<typeof REPLAY>): Result<SavedGame | undefined> {
  const { file, moves, game } = values;
  if (file !== undefined && moves !== undefined) return usageFailure('give a file or --moves, not both');
  if (moves !== undefined) return fromMoveList(moves, 'moves', game);
  if (file !== undefined) return openSavedFile(file, game);
  return values.export ? usageFailure('--export needs a file to read') : ok(undefined);
}
