import { fail, ok, type Result, usageFailure } from '../common/result.ts';
import { plural } from '../common/text.ts';
import { setupOf, startOf } from '../games/games.ts';
import { parseMoveList, type ReadOptions } from '../games/move-list.ts';
import { splitGames } from '../games/several-games.ts';
import { playMoves } from '../games/walk.ts';
import type { Cheat, MatchResult } from '../match/causes.ts';
import { type BattlePoints, DEFAULT_PLAYERS, Match, type MatchSetup, type Ply } from '../match/match.ts';
import type { GameRecord } from './format.ts';
import type { MoveTree } from './move-tree.ts';

/** A game from a file of any kind. Every reader checks that its moves are legal. */
export interface SavedGame {
  readonly setup: MatchSetup;
  readonly plies: readonly Ply[];
  readonly cheat?: Cheat;
  readonly result?: MatchResult;
  readonly points?: BattlePoints;
  /** The moves with their marks and variations, where the file has those. */
  readonly tree?: MoveTree;
  /** The path of the record that it was read from. */
  readonly record?: string;
  /** What the user should be told about the file. */
  readonly notices?: readonly string[];
}

/** The games of one file, of which there is at least one. Each is read only when it is asked for. */
export type GameList = readonly (() => Result<SavedGame>)[];

/** The game with this number, from 1. Without a number it is the first, with a notice if there are more. */
export function chooseGame(games: GameList, number?: number): Result<SavedGame> {
  const saved = games[(number ?? 1) - 1]?.();
  if (!saved) return usageFailure(`there is no game ${number}: it holds ${plural(games.length, 'game')}`);
  if (number !== undefined || games.length === 1) return saved;
  const notice = `it holds ${games.length} games, and this is the first: --number chooses another`;
  return saved.ok ? ok(withNotices(saved.value, [notice])) : fail(`${saved.reason} (${notice})`);
}

export const withNotices = (saved: SavedGame, notices: readonly string[]): SavedGame => ({
  ...saved,
  notices: [...notices, ...(saved.notices ?? [])],
});

export function fromRecord(
  { header, plies, cheat, result, points, isCut }: GameRecord,
  path: string,
): Result<SavedGame> {
  const moves = plies.map(({ move }) => move);
  const played = playMoves(startOf(header), moves);
  if (!played.ok) return played;
  const notices = isCut ? [`the record is cut off in mid-line, so it ends at move ${plies.length}`] : [];
  return ok({ setup: header, plies, cheat, result, points, record: path, notices });
}

/** How to read a file. With the `number` of a game, lines that may be one game or several are taken for several. */
export interface FileOptions extends ReadOptions {
  readonly number?: number;
}

/** The games of a text that holds moves or positions. */
export function fromMoveLists(text: string, id: string, options: FileOptions = {}): GameList {
  const { games, isDoubtful } = splitGames(text, options);
  if (!isDoubtful || options.number !== undefined)
    return games.map((game) => () => fromMoveList(game.text, id, game));
  const notice = `it may also be ${games.length} games: --number chooses one of those`;
  const whole = fromMoveList(text, id, options);
  return [() => (whole.ok ? ok(withNotices(whole.value, [notice])) : fail(`${whole.reason} (${notice})`))];
}

export function fromMoveList(text: string, id: string, options: ReadOptions = {}): Result<SavedGame> {
  const parsed = parseMoveList(text, options.game, options.from, options);
  if (!parsed.ok) return parsed;
  const list = parsed.value;
  return ok({
    setup: {
      id,
      ...setupOf(list.start),
      source: 'file',
      label: list.title,
      players: {
        first: list.players.first ?? DEFAULT_PLAYERS.first,
        second: list.players.second ?? DEFAULT_PLAYERS.second,
      },
    },
    notices: list.notices,
    plies: list.moves.map((move) => ({ move, by: 'unknown' })),
  });
}

/** A copy of a match as it stands. */
export function fromMatch(match: Match): SavedGame {
  const { id, source, label, players, local, ownSeat, help, plies, cheat, result, points, record } = match;
  const setup = { ...match.setup, id, source, label, players, local, ownSeat, help, ...match.place };
  return { setup, plies: [...plies], cheat, result, points, record };
}

/** Plays the saved game onto a new match. `beforePlay` may subscribe to the match, to get every event again. */
export function restore(saved: SavedGame, beforePlay?: (match: Match) => void): Match {
  const match = new Match(saved.setup);
  match.record = saved.record;
  match.points = saved.points;
  beforePlay?.(match);
  match.begin();
  for (const { move, by, clockMs } of saved.plies) {
    const played = match.play(move, by, clockMs);
    if (!played.ok) throw new Error(`a saved game was not checked: ${played.reason}`);
  }
  if (saved.cheat) match.accuse(saved.cheat);
  const result = saved.result ?? match.position.outcome;
  if (result) match.finish(result);
  return match;
}
