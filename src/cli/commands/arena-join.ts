import type { Command } from 'commander';
import { UsageError } from '../../common/errors.ts';
import { ARENA_GAMES, type ArenaGame } from '../../net/arena/names.ts';
import {
  gameArgument,
  type OutputFlags,
  type SeatFlags,
  seatOptions,
  withExample,
  withOutputFlags,
  withSeatFlags,
} from '../flags.ts';
import { arenaOption } from './arena-flags.ts';

interface JoinFlags extends SeatFlags, OutputFlags {
  readonly arena: string;
}

export function defineArenaJoin(parent: Command): void {
  const command = parent
    .command('join')
    .description('play one battle on any Arena')
    .addArgument(gameArgument(ARENA_GAMES))
    .argument('<battleId>')
    .addOption(arenaOption("the Arena's address").makeOptionMandatory());
  withExample(
    withOutputFlags(withSeatFlags(command)),
    'arena join connect4 2a51b5ec-5476-47e7-9256-6c44b95230cb --arena http://127.0.0.1:4000 --assist',
  ).action(join);
}

async function join(game: ArenaGame, id: string, flags: JoinFlags): Promise<void> {
  const options = seatOptions(flags);
  const [{ runSession }, { joinBattle }, { AN_ID, isId }] = await Promise.all([
    import('../run-session.ts'),
    import('../../net/arena/client/join.ts'),
    import('../../net/arena/protocol.ts'),
  ]);
  if (!isId(id)) throw new UsageError(`a battle id must be ${AN_ID}`);
  await runSession({
    title: 'Arena battle',
    layout: 'single',
    flags,
    open: (room, pool) => joinBattle(room, { arena: flags.arena, game, id }, { ...options, pool }),
  });
}
