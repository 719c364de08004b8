import type { Command } from 'commander';
import { parseHostAddress, parsePlayerName } from '../../plans/inputs.ts';
import type { HostAddress } from '../../santorini/client/host-client.ts';
import { DEFAULT_PORT, MAX_WAIT_MS } from '../../santorini/settings.ts';
import {
  flagParser,
  type OutputFlags,
  type SeatFlags,
  seatSettings,
  wholeNumber,
  withExample,
  withOutputFlags,
  withSeatFlags,
} from '../flags.ts';

interface SantoriniJoinFlags extends SeatFlags, OutputFlags {
  readonly name?: string;
  readonly moveTime?: number;
}

export function defineSantoriniJoin(parent: Command): void {
  const command = parent
    .command('join')
    .description('take a seat at any host of this protocol')
    .argument(
      '[host:port]',
      `the host's address (default: 127.0.0.1:${DEFAULT_PORT})`,
      flagParser(parseHostAddress),
    )
    .option('--name <name>', 'the name to play under (default: tableflip)', flagParser(parsePlayerName))
    .option(
      '--move-time <ms>',
      "the host's time for a move, if it does not tell: sets the clock, which the engine keeps within",
      wholeNumber(1, MAX_WAIT_MS),
    );
  withExample(
    withOutputFlags(withSeatFlags(command)),
    'santorini join 192.168.1.5 --name ada --assist',
  ).action(join);
}

async function join(address: HostAddress | undefined, flags: SantoriniJoinFlags): Promise<void> {
  const seat = seatSettings(flags);
  const [{ runPlan }, { santoriniJoinPlan }] = await Promise.all([
    import('../run-session.ts'),
    import('../../plans/santorini-join.ts'),
  ]);
  await runPlan(santoriniJoinPlan({ ...flags, address }, seat), flags);
}
