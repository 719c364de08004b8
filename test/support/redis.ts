import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { test, vi } from 'vitest';
import { run } from './command.ts';
import { freePort } from './ports.ts';
import { findTool } from './tools.ts';

const server = findTool('redis-server');

/** A test that is skipped where there is no Redis. */
export const redisTest = test.skipIf(!server);

export const PASSWORD = 's3cr/et';

/** A Redis on loopback that asks for a password, and is ended with the test. It saves only when it is told to. */
export async function startRedis() {
  const port = await freePort();
  const folder = mkdtempSync(join(process.env.TABLEFLIP_HOME, 'redis-'));
  const flags = [
    '--bind',
    '127.0.0.1',
    '--port',
    port,
    '--requirepass',
    PASSWORD,
    '--save',
    '',
    '--dir',
    folder,
  ];
  const redis = {
    port,
    url: `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`,
    async start() {
      redis.process = run(server, ...flags);
      await vi.waitUntil(() => redis.process.printed.stdout.includes('Ready to accept'), 20_000);
    },
    async kill() {
      redis.process.child.kill('SIGKILL');
      await redis.process.exit;
    },
  };
  await redis.start();
  return redis;
}
