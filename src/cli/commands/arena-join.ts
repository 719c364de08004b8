import type { Command } from 'commander';
import { ARENA_GAMES, type ArenaGame } from '../../net/arena/names.ts';
import { unwrap } from '../errors.ts';
import {
  gameArgument,
  type OutputFlags,
  type SeatFlags,
  seatSettings,
  withExample,
  withOutputFlags,
  withSeatFlags,
} from '../flags.ts';
import { arenaOption } from './arena-flags.ts';

interface ArenaJoinFlags extends SeatFlags, OutputFlags {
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

async function join(game: ArenaGame, id: string, flags: ArenaJoinFlags): Promise<void> {
  const seat = seatSettings(flags);
  const [{ runPlan }, { arenaJoinPlan }] = await Promise.all([
    import('../run-session.ts'),
    import('../../plans/arena-join.ts'),
  ]);
  await runPlan(unwrap(arenaJoinPlan({ arena: flags.arena, game, id }, seat)), flags);
}
