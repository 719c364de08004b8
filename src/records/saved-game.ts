import { CommandError } from '../common/errors.ts';
import { parseMoveList } from '../games/move-list.ts';
import type { GameId } from '../games/rules.ts';
import { type Cheat, Match, type MatchResult, type MatchSetup, type Ply } from '../match/match.ts';
import type { GameRecord } from './format.ts';

/** A game from a file of any kind, not yet checked against the rules. */
export interface SavedGame {
  readonly setup: MatchSetup;
  readonly plies: readonly Ply[];
  readonly cheat?: Cheat;
  readonly result?: MatchResult;
  /** The record that it was read from. */
  readonly record?: string;
  /** What the reader should be told about the file. */
  readonly notice?: string;
}

export function fromRecord({ header, plies, cheat, result, isCut }: GameRecord, path: string): SavedGame {
  const notice = isCut ? `the record is cut off in mid-line, so it ends at move ${plies.length}` : undefined;
  return { setup: header, plies, cheat, result, record: path, notice };
}

export function readMoveList(text: string, id: string, game?: GameId): SavedGame {
  const parsed = parseMoveList(text, game);
  if (!parsed.ok) throw new CommandError(parsed.reason);
  const list = parsed.value;
  return {
    setup: { id, game: list.game, source: 'file', label: list.title },
    plies: list.moves.map((move) => ({ move, by: 'unknown' })),
  };
}

/** Plays the saved game onto a new match. `beforePlay` may subscribe to it, to hear it all happen again. */
export function restore(saved: SavedGame, beforePlay?: (match: Match) => void): Match {
  const match = new Match(saved.setup);
  match.record = saved.record;
  beforePlay?.(match);
  match.begin();
  for (const { move, by, clockMs } of saved.plies) {
    const played = match.play(move, by, clockMs);
    if (!played.ok) throw new CommandError(`move ${match.plies.length + 1}: ${played.reason}`);
  }
  if (saved.cheat) match.accuse(saved.cheat);
  const result = saved.result ?? match.position.outcome;
  if (result) match.finish(result);
  return match;
}
