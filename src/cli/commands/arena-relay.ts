import type { Command } from 'commander';
import { seatOptions, withExample, withOutputFlags, withSeatFlags } from '../flags.ts';
import { askOption, baseUrl, type StationFlags, withStationFlags } from './arena-flags.ts';

const RELAY_PORT = 4020;

export function defineArenaRelay(parent: Command): void {
  const command = withStationFlags(
    parent
      .command('relay')
      .description('sit between an Arena and your bot: watch its battles, and take over with Tab')
      .requiredOption('--bot <url>', "the bot's address; it must use the relay as its Arena", baseUrl),
    RELAY_PORT,
  ).addOption(askOption());
  withExample(withOutputFlags(withSeatFlags(command)), 'arena relay --bot http://127.0.0.1:4100').action(run);
}

async function run(flags: StationFlags & { readonly bot: string }): Promise<void> {
  const options = seatOptions(flags, 'bot');
  const [{ runStation }, { relay }] = await Promise.all([
    import('./arena-station.ts'),
    import('../../net/arena/relay/relay.ts'),
  ]);
  await runStation('Relay', flags, (room, pool) => relay(room, flags, { ...options, pool }));
}
