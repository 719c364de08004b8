// The position or the game that a command is given, as text or in a file.

import { existsSync } from 'node:fs';
import { ok, type Result, usageFailure } from '../common/result.ts';
import { GAMES, positionAfter, setupOf, startOf } from '../games/games.ts';
import { type FoundPosition, findPosition, notAPosition } from '../games/position-reading.ts';
import type { GameId } from '../games/rules.ts';
import { openSavedFile, openSavedGames } from '../net/saved-file.ts';
import {
  chooseGame,
  fromMoveLists,
  type GameList,
  type SavedGame,
  withNotices,
} from '../records/saved-game.ts';
import type { REPLAY } from './commands/games.ts';
import type { StartFlags } from './commands/shared-flags.ts';
import type { ValuesOf } from './declaration.ts';

type GivenPosition = Omit<FoundPosition, 'rest'>;

/** The position that `--from` gives: the text itself, or the end of whatever game a file holds. */
function readPosition(text: string, game?: GameId): Result<GivenPosition> {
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

/** The position that `--from` and `--size` give together, if either is given. */
export function openPosition({ from, size }: StartFlags, game?: GameId): Result<GivenPosition | undefined> {
  if (size === undefined) return from === undefined ? ok(undefined) : readPosition(from, game);
  if (game && game !== 'santorini')
    return usageFailure(`--size is for Santorini: ${GAMES[game].title} has only one board`);
  if (from === undefined) return ok({ position: GAMES.santorini.start({ size }), notices: [] });
  const given = readPosition(from, 'santorini');
  const sized = given.ok ? GAMES.santorini.parse(String(given.value.position), { size }) : given;
  return sized.ok || !given.ok
    ? given
    : usageFailure(`that position does not fit --size ${size}: ${sized.reason}`);
}

/** The same for a game that is to be played. The word is undefined for the usual start. */
export function openStart(
  flags: StartFlags,
  game: GameId,
): Result<Partial<GivenPosition> & { from?: string }> {
  const found = openPosition(flags, game);
  if (!found.ok) return found;
  if (!found.value) return ok({});
  const { position } = found.value;
  if (position.outcome) return usageFailure(`the game is over in that position (${position.outcome.reason})`);
  return ok({ ...found.value, from: setupOf(position).from });
}

/** The games that the flags of `replay` name. Without any, the past games are listed. */
export function gamesToReplay(values: ValuesOf<typeof REPLAY>): Result<GameList | undefined> {
  const { file, moves, game, notation, number } = values;
  if (file !== undefined && moves !== undefined) return usageFailure('give a file or --moves, not both');
  const start = openPosition(values, game);
  if (!start.ok) return start;
  const { position: from, notices = [] } = start.value ?? {};
  if (file === undefined && moves === undefined && !from) {
    const flag = values.export ? '--export' : number && '--number';
    return flag ? usageFailure(`${flag} needs a file to read`) : ok(undefined);
  }
  const options = { game, from, notation, number };
  const isFile = file !== undefined && (existsSync(file) || !findPosition(file));
  const games = isFile
    ? openSavedGames(file, options)
    : ok(fromMoveLists(file ?? moves ?? '', 'moves', options));
  if (!games.ok) return games;
  return ok(
    games.value.map((read) => () => {
      const saved = read();
      return saved.ok ? ok(withNotices(saved.value, notices)) : saved;
    }),
  );
}

/** The one of those that `--number` names, or else the first. */
export function gameToReplay(values: ValuesOf<typeof REPLAY>): Result<SavedGame | undefined> {
  const games = gamesToReplay(values);
  if (!games.ok) return games;
  return games.value ? chooseGame(games.value, values.number) : ok(undefined);
}
