import { once } from 'node:events';
import { createServer } from 'node:net';
import { listenOn } from '../../src/net/addresses.ts';

// The system chooses ports from 32768 up, so a test in another worker can be given one that was free a moment ago.
// These are lower, and each worker has its own.
const PORTS_PER_WORKER = 200;
const FIRST_PORT = 20_000 + PORTS_PER_WORKER * Number(process.env.VITEST_POOL_ID);
let portsTried = 0;

/** A loopback port that stays free until the test uses it. */
export async function freePort() {
  for (let tries = 0; tries < PORTS_PER_WORKER; tries++) {
    const server = createServer();
    const port = await listenOn(server, '127.0.0.1', FIRST_PORT + (portsTried++ % PORTS_PER_WORKER));
    if (!port.ok) continue;
    await once(server.close(), 'close');
    return port.value;
  }
  throw new Error(`none of the ${PORTS_PER_WORKER} ports from ${FIRST_PORT} is free`);
}
