import { type Command, InvalidArgumentError } from 'commander';
import type { HostAddress } from '../../santorini/client/join.ts';
import { DEFAULT_MOVE_MS, DEFAULT_PORT, MAX_WAIT_MS } from '../../santorini/terms.ts';
import {
  type OutputFlags,
  type SeatFlags,
  seatOptions,
  wholeNumber,
  withExample,
  withOutputFlags,
  withSeatFlags,
} from '../flags.ts';

interface JoinFlags extends SeatFlags, OutputFlags {
  readonly name?: string;
  readonly moveTime?: number;
}

/** Also takes the `tcp://` address that a host prints. */
function hostAddress(text: string): HostAddress {
  const [, bracketed, plain, digits] =
    /^(?:tcp:\/\/)?(?:\[(.+)\]|([^\s:/]+)):(\d+)\/?$/i.exec(text.trim()) ?? [];
  const [host, port] = [bracketed ?? plain, Number(digits)];
  if (host && port >= 1 && port <= 65_535) return { host, port };
  throw new InvalidArgumentError(`Give a host and a port, such as 127.0.0.1:${DEFAULT_PORT}.`);
}

/** A host ignores an empty line, so an empty name would get no answer at all. */
function playerName(text: string): string {
  if (text.trim()) return text.trim();
  throw new InvalidArgumentError('Give a name that is not empty.');
}

export function defineSantoriniJoin(parent: Command): void {
  const command = parent
    .command('join')
    .description('take a seat at any host of this protocol')
    .argument('<host:port>', "the host's address", hostAddress)
    .option('--name <name>', 'the name to play under (default: tableflip)', playerName)
    .option(
      '--move-time <ms>',
      "the host's time for a move: shows a clock, and keeps the engine within it",
      wholeNumber(1, MAX_WAIT_MS),
    );
  withExample(
    withOutputFlags(withSeatFlags(command)),
    `santorini join 127.0.0.1:${DEFAULT_PORT} --name ada --assist`,
  ).action(join);
}

async function join(address: HostAddress, flags: JoinFlags): Promise<void> {
  const { name, rescue, moveTime: moveMs = rescue ? DEFAULT_MOVE_MS : undefined } = flags;
  const options = { ...seatOptions(flags), name, moveMs };
  const [{ runSession }, { joinHost }] = await Promise.all([
    import('../run-session.ts'),
    import('../../santorini/client/join.ts'),
  ]);
  await runSession({
    title: 'Santorini guest',
    layout: 'single',
    flags,
    open: (room, pool) => joinHost(room, address, { ...options, pool }),
  });
}
