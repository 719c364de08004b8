import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { listenOn } from '../../src/net/addresses.ts';
import { isListening } from '../../src/net/arena/bot/arena-bot-process.ts';
import { arenaListenPlan } from '../../src/plans/arena-team.ts';
import { showPlan } from '../../src/ui/session/show-plan.ts';
import { TestApp } from './support.tsx';

const HOST = '127.0.0.1';

test('a server that finishes opening after the person has left is closed', async () => {
  const slowArena = createServer();
  onTestFinished(() => void slowArena.close());
  const arena = `http://${HOST}:${unwrap(await listenOn(slowArena, HOST, 0))}`;
  const pinged = once(slowArena, 'request');
  const plan = arenaListenPlan({ host: HOST, port: 0, watchPort: 0, arena }, { mode: 'auto' });
  const open = vi.spyOn(plan, 'open');
  const app = new TestApp();

  const shown = showPlan(app.state, plan);
  await app.see('Team endpoint');
  await app.send('q');
  await shown;
  const [, response] = await pinged;
  response.end();
  unwrap(await open.mock.results[0].value);

  const [session] = open.mock.calls[0];
  const feedPort = Number(new URL(session.status.address.watch).port);
  await expect.poll(() => isListening(HOST, feedPort)).toBe(false);
});
