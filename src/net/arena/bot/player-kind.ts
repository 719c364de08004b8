import { fail } from '../../../common/result.ts';
import type { GameId } from '../../../games/rules.ts';
import type { PlayerKind } from '../../../tournament/player-kind.ts';
import { ARENA_GAMES } from '../names.ts';
import { variantOf } from '../protocol.ts';
import { ArenaBotCopy } from './arena-bot-copy.ts';

/** What the contest's clock gains with each move, so a bot that was written for it can keep this up. */
const DEFAULT_MOVE_MS = 2000;

const arenaGame = (id: GameId) => ARENA_GAMES.find((game) => game === id);

/** `arena:COMMAND`: an Arena bot as it is. */
export const ARENA_BOT_KIND: PlayerKind = {
  argument: 'command',
  games: ARENA_GAMES,
  // A battle always starts from the empty board, and a bot would take moves made in its name for a cheat.
  openings: 'never',
  defaultMoveMs: DEFAULT_MOVE_MS,
  // Under the original server's rule, no opponent places a wall that a bot would flip the table for.
  variant(id) {
    const game = arenaGame(id);
    return game ? variantOf(game, 'original') : {};
  },
  createCopy(context) {
    const game = arenaGame(context.game);
    return game
      ? new ArenaBotCopy(context, game)
      : { prepare: async () => fail('the Arena has no such game') };
  },
};
