import type { Command } from 'commander';
import { DEFAULT_RELAY_PORT } from '../../plans/defaults.ts';
import { seatSettings, withExample, withOutputFlags, withSeatFlags } from '../flags.ts';
import { askOption, baseUrl, type TeamServerFlags, withTeamServerFlags } from './arena-flags.ts';

export function defineArenaRelay(parent: Command): void {
  const command = withTeamServerFlags(
    parent
      .command('relay')
      .description('sit between an Arena and your bot: watch its battles, and take over with Tab')
      .requiredOption('--bot <url>', "the bot's address; it must use the relay as its Arena", baseUrl),
    DEFAULT_RELAY_PORT,
  ).addOption(askOption());
  withExample(withOutputFlags(withSeatFlags(command)), 'arena relay --bot http://127.0.0.1:4100').action(run);
}

async function run(flags: TeamServerFlags & { readonly bot: string }): Promise<void> {
  const seat = seatSettings(flags, 'bot');
  const [{ runPlan }, { arenaRelayPlan }] = await Promise.all([
    import('../run-session.ts'),
    import('../../plans/arena-team.ts'),
  ]);
  await runPlan(arenaRelayPlan(flags, seat), flags);
}
