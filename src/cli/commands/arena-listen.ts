import type { Command } from 'commander';
import { seatOptions, withExample, withOutputFlags, withSeatFlags } from '../flags.ts';
import { askOption, type StationFlags, withStationFlags } from './arena-flags.ts';

const TEAM_PORT = 4010;

export function defineArenaListen(parent: Command): void {
  const command = withStationFlags(
    parent.command('listen').description('be the team endpoint, and play the battles that the Arena posts'),
    TEAM_PORT,
  ).addOption(askOption());
  withExample(
    withOutputFlags(withSeatFlags(command)),
    'arena listen --ask connect4 --assist',
    'arena listen --arena http://127.0.0.1:4000 --auto',
  ).action(run);
}

async function run(flags: StationFlags): Promise<void> {
  const options = seatOptions(flags);
  const [{ runStation }, { listen }] = await Promise.all([
    import('./arena-station.ts'),
    import('../../net/arena/team/listen.ts'),
  ]);
  await runStation('Team endpoint', flags, (room, pool) => listen(room, flags, { ...options, pool }));
}
