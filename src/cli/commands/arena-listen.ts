import type { Command } from 'commander';
import { DEFAULT_TEAM_PORT } from '../../plans/defaults.ts';
import { seatSettings, withExample, withOutputFlags, withSeatFlags } from '../flags.ts';
import { askOption, type TeamServerFlags, withTeamServerFlags } from './arena-flags.ts';

export function defineArenaListen(parent: Command): void {
  const command = withTeamServerFlags(
    parent.command('listen').description('be the team endpoint, and play the battles that the Arena posts'),
    DEFAULT_TEAM_PORT,
  ).addOption(askOption());
  withExample(
    withOutputFlags(withSeatFlags(command)),
    'arena listen --ask connect4 --assist',
    'arena listen --arena http://127.0.0.1:4000 --auto',
  ).action(run);
}

async function run(flags: TeamServerFlags): Promise<void> {
  const seat = seatSettings(flags);
  const [{ runPlan }, { arenaListenPlan }] = await Promise.all([
    import('../run-session.ts'),
    import('../../plans/arena-team.ts'),
  ]);
  await runPlan(arenaListenPlan(flags, seat), { ...flags, readsAtOnce: seat.mode !== 'auto' });
}
