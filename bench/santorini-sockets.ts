// Whether other programs' sockets slow the Santorini host, which reads Linux's list of them to pace its bots.
// Run it in a network namespace of its own, so that no other sockets are listed:
//   unshare -rn sh -c 'ip link set lo up; npx tsx bench/santorini-sockets.ts'

import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { unwrap } from '../src/cli/errors.ts';
import { sum } from '../src/common/numbers.ts';
import { listenOn } from '../src/net/addresses.ts';
import { measure } from './santorini-host/measure.ts';

const BOTS = 16;
const GAMES = 32;
const OTHER_SOCKETS = 500;
const RUNS = 3;
const MAX_RATIO = 1.5;

/** The seconds that the games take while this many idle sockets are open. */
async function secondsWith(socketCount: number): Promise<number> {
  const server = createServer((socket) => socket.on('error', () => {}));
  const port = unwrap(await listenOn(server, '127.0.0.1', 0));
  // A connection within this machine is two sockets.
  const clients = Array.from({ length: socketCount / 2 }, () => connect(port, '127.0.0.1'));
  await Promise.all(clients.map((client) => once(client, 'connect')));
  try {
    return (await measure(BOTS, GAMES, ['--plain', '--no-record'])).seconds;
  } finally {
    // A socket that is closed in the usual way stays listed for a minute.
    for (const client of clients) client.resetAndDestroy();
    await once(server.close(), 'close');
  }
}

const [quiet, busy]: [number[], number[]] = [[], []];
for (let run = 0; run < RUNS; run++) {
  quiet.push(await secondsWith(0));
  busy.push(await secondsWith(OTHER_SOCKETS));
}
const ratio = sum(busy) / sum(quiet);
const listed = (seconds: number[]) => seconds.map((each) => each.toFixed(1)).join(', ');
console.log(
  `${GAMES} games of ${BOTS} bots: ${listed(quiet)} s, and with ${OTHER_SOCKETS} other sockets ${listed(busy)} s`,
);
console.log(
  `${ratio <= MAX_RATIO ? 'met' : 'MISSED'}: ${ratio.toFixed(2)} times as long, at most ${MAX_RATIO}`,
);
if (ratio > MAX_RATIO) process.exitCode = 1;
