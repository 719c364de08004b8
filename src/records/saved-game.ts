import { ok, type Result } from '../common/result.ts';
import { setupOf, startOf } from '../games/games.ts';
import { parseMoveList } from '../games/move-list.ts';
import type { GameId, Position } from '../games/rules.ts';
import { playMoves } from '../games/walk.ts';
import type { Cheat, MatchResult } from '../match/causes.ts';
import { type BattlePoints, DEFAULT_PLAYERS, Match, type MatchSetup, type Ply } from '../match/match.ts';
import type { GameRecord } from './format.ts';

/** A game from a file of any kind. Every reader checks that its moves are legal. */
export interface SavedGame {
  readonly setup: MatchSetup;
  readonly plies: readonly Ply[];
  readonly cheat?: Cheat;
  readonly result?: MatchResult;
  readonly points?: BattlePoints;
  /** The path of the record that it was read from. */
  readonly record?: string;
  /** What the user should be told about the file. */
  readonly notices?: readonly string[];
}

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

export function fromMoveList(text: string, id: string, game?: GameId, from?: Position): Result<SavedGame> {
  const parsed = parseMoveList(text, game, from);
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
  const { id, source, label, players, local, ownSeat, plies, cheat, result, points, record } = match;
  const setup = { ...match.setup, id, source, label, players, local, ownSeat, ...match.place };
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
