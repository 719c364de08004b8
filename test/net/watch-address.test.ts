import { expect, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { listenOn } from '../../src/net/addresses.ts';
import { feedServer } from '../../src/net/feed/server.ts';
import { watchFeed } from '../../src/net/feed/watch.ts';
import { arenaServePlan } from '../../src/plans/arena-serve.ts';
import { arenaListenPlan, arenaRelayPlan } from '../../src/plans/arena-team.ts';
import { parseWatchUrl } from '../../src/plans/inputs.ts';
import { santoriniHostPlan } from '../../src/plans/santorini-host.ts';
import { openSession, until } from '../support/session.ts';
import { inbox } from './arena/support.ts';

const SERVER = { host: '127.0.0.1', port: 0, watchPort: 0 };

async function expectFeedAt(url, served) {
  const { session } = openSession();
  unwrap(await watchFeed(session, unwrap(parseWatchUrl(url))));
  served.notices.add('hello');
  await until(session, () => session.notices.items.includes('hello'));
  expect(session.lifetime.failure).toBeUndefined();
}

test.each([
  ['an Arena', async () => arenaServePlan(SERVER)],
  ['a team endpoint', async () => arenaListenPlan(SERVER, { mode: 'auto' })],
  ['a Santorini host', async () => unwrap(santoriniHostPlan({ ...SERVER, players: 2 }))],
  ['a relay', async () => arenaRelayPlan({ ...SERVER, bot: (await inbox()).url }, { mode: 'bot' })],
])('the feed of %s is found from its main address', async (_, makePlan) => {
  const { session } = openSession();
  unwrap(await (await makePlan()).open(session));
  await expectFeedAt(session.status.address.url, session);
  expect([session.notices.items, session.tournament.view?.standings ?? []]).toEqual([['hello'], []]);
});

test('a feed is reached on a port that fetch bars', async ({ skip }) => {
  const { session } = openSession();
  const port = await listenOn(feedServer(session), SERVER.host, 6667);
  skip(!port.ok, 'the port is taken');
  await expectFeedAt(`${SERVER.host}:6667`, session);
});

test('an invite is no watch address, and is told apart from one', () => {
  expect(parseWatchUrl('http://127.0.0.1:4600/j/token').reason).toContain('That is an invite');
});
