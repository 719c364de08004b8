import type { Command } from 'commander';
import type { RelayedBot } from '../../net/arena/relay/relay.ts';
import { DEFAULT_RELAY_PORT } from '../../plans/defaults.ts';
import { seatSettings, withExample, withOutputFlags, withSeatFlags } from '../flags.ts';
import { askOption, baseUrl, runOption, type TeamServerFlags, withTeamServerFlags } from './arena-flags.ts';

export function defineArenaRelay(parent: Command): void {
  const command = withTeamServerFlags(
    parent
      .command('relay')
      .description('sit between an Arena and your bot: watch its battles, and take over with Tab')
      .option('--bot <url>', "the bot's address; it must use the relay as its Arena", baseUrl)
      .addOption(runOption()),
    DEFAULT_RELAY_PORT,
  ).addOption(askOption());
  withExample(
    withOutputFlags(withSeatFlags(command)),
    'arena relay --bot http://127.0.0.1:4100',
    'arena relay --run "node examples/arena-bot.mjs" --ask connect4',
  ).action(run);
}

async function run(flags: TeamServerFlags & RelayedBot): Promise<void> {
  const seat = seatSettings(flags, 'bot');
  const [{ runPlan }, { arenaRelayPlan }] = await Promise.all([
    import('../run-session.ts'),
    import('../../plans/arena-team.ts'),
  ]);
  await runPlan(arenaRelayPlan(flags, seat), flags);
}
