import { GAMES } from '../../games/games.ts';
import type { Move, Seat } from '../../games/rules.ts';
import type { Match } from '../../match/match.ts';
import { ARENA_GAMES } from './names.ts';
import { GAME_PROTOCOLS, parseJsonObject, readPlayer } from './protocol.ts';

/** The move that a cheat's event tried to make, and in whose name. Undefined if it names no place on the board. */
export function cheatMove({
  game,
  cheat,
}: Pick<Match, 'game' | 'cheat'>): { move: Move; seat: Seat } | undefined {
  const arenaGame = ARENA_GAMES.find((each) => each === game);
  const fields = cheat?.event && parseJsonObject(cheat.event);
  if (!arenaGame || !fields) return undefined;
  const text = fields[GAME_PROTOCOLS[arenaGame].field];
  const move = typeof text === 'string' && GAMES[game].readMove(text);
  return move ? { move, seat: readPlayer(arenaGame, fields.player) ?? cheat.seat } : undefined;
}
