import { fail, ok, type Result } from '../common/result.ts';
import type { GameHistory } from '../games/games.ts';
import type { GameId, Move, Position } from '../games/rules.ts';

/** A time for a move that referees allow, for the protocols that do not tell theirs before the first move. */
export const SAFE_MOVE_MS = 500;

/** A request for a move, whichever protocol brought it. */
export interface MoveRequest {
  /** Never a finished game. */
  readonly position: Position;
  /** The game that led to the position. */
  readonly history: GameHistory;
  /** How long to think. Absent where the protocol tells no time. */
  readonly timeMs?: number;
}

/** A player that we offer to someone else's referee: a library user's function, or our own engine. */
export interface ServedBot {
  readonly name: string;
  readonly games: readonly GameId[];
  /** A failure ends the serving. */
  choose(request: MoveRequest): Result<Move> | Promise<Result<Move>>;
}

/** The bot's move, if it is legal. */
export async function askForMove(bot: ServedBot, request: MoveRequest): Promise<Result<Move>> {
  const move = await bot.choose(request);
  if (!move.ok) return move;
  const next = request.position.play(move.value);
  return next.ok
    ? ok(move.value)
    : fail(`the bot chose an illegal move in ${request.position}: ${next.reason}`);
}
