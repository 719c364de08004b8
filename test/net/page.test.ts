import { once } from 'node:events';
import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { buffer, text } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { diff, patched } from '../../src/common/patch.ts';
import { Match } from '../../src/match/match.ts';
import { listenOn } from '../../src/net/addresses.ts';
import { feedServer, WATCH_LIMITS } from '../../src/net/feed/server.ts';
import { CROWD } from '../../src/net/feed/spectators.ts';
import { MAX_REPORT_GAMES, startEventPage } from '../../src/net/page/files.ts';
import { PageShow } from '../../src/net/page/show.ts';
import { SecretMask } from '../../src/net/secrets.ts';
import { Commentary } from '../../src/review/commentary.ts';
import { openSession } from '../support/session.ts';
import { addGame, FIRST_WINS, InstantTournament, SECOND_WINS } from '../support/tournament.ts';

const BROWSER = { accept: 'text/html,application/xhtml+xml,*/*;q=0.8', 'accept-encoding': 'gzip' };
const JAVA = 'text/html, image/gif, image/jpeg, */*; q=0.2';

async function served(limits) {
  const { session } = openSession();
  const port = unwrap(await listenOn(feedServer(session, { ...WATCH_LIMITS, ...limits }), '127.0.0.1', 0));
  const ask = async (path, options) => {
    const [response] = await once(request({ host: '127.0.0.1', port, path, ...options }).end(), 'response');
    onTestFinished(() => void response.destroy());
    return response;
  };
  return { session, ask };
}

async function firstMessage(response, type = '') {
  for await (const line of createInterface(response))
    if (line.startsWith(`data: {"type":"${type}`)) return JSON.parse(line.slice(6));
}

const showOf = (session, isPaced = true) =>
  new PageShow(session, new Commentary(), new SecretMask(), isPaced);

/** What a page is sent, step by step, until the playback ends. */
function stepsOf(show) {
  const steps = [show.data()];
  while (show.isPlayingBack) {
    show.step();
    steps.push(show.data());
  }
  return steps;
}

test('a browser gets a page of under 100 kB with a strict policy, and others get the stream', async () => {
  const { ask } = await served();
  const page = await ask('/', { headers: BROWSER });
  const body = await buffer(page);
  expect(body.length).toBeLessThan(100_000);
  expect(String(gunzipSync(body))).toMatch(/^<!doctype html>/);
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'sha256-[^ ]+'; /);
  for (const accept of [undefined, '*/*', 'text/event-stream', 'text/html, text/event-stream', JAVA])
    expect(await firstMessage(await ask('/', { headers: accept && { accept } }))).toMatchObject({
      type: 'hello',
    });
});

test.each([
  ['GET', '/page.js'],
  ['GET', '/../package.json'],
  ['GET', '/%2e%2e/package.json'],
  ['POST', '/'],
  ['POST', '/page-events'],
])('%s %s is refused', async (method, path) => {
  const response = await (await served()).ask(path, { method, headers: BROWSER });
  expect([response.statusCode, await text(response)]).toEqual([404, 'The spectator feed is at GET /\n']);
});

test('spectators of both kinds, and requests, have limits', async () => {
  const { ask } = await served({ spectators: 2, burst: 3, requestsPerSecond: 0 });
  const statuses = [];
  for (const path of ['/', '/page-events', '/page-events', '/']) statuses.push((await ask(path)).statusCode);
  expect(statuses).toEqual([200, 200, 503, 429]);
});

test('a crowd is sent matches without their logs', async () => {
  const { session, ask } = await served();
  addGame(session, { round: 1 }, [0, 1], 'D');
  await Promise.all(Array.from({ length: CROWD - 1 }, () => ask('/')));
  const [last, oneMore] = [await ask('/'), await ask('/')];
  expect((await firstMessage(last, 'match')).log).toHaveLength(1);
  expect(await firstMessage(oneMore, 'match')).toMatchObject({ log: [], plies: [{ move: 'D' }] });
});

test("the page is sent an Arena's scorecards, and nothing that would let it play a battle", async () => {
  const { session, ask } = await served();
  const id = 'secret-battle';
  const match = new Match({ id, game: 'connect4', source: 'arena', label: `battle ${id}` });
  session.matches.add(match);
  match.begin({ first: 'http://user:password@team.example/token', second: 'Arena' });
  session.status.update({ text: `waiting in ${id}` });
  const battles = [{ id: 'done', score: 1, message: 'lost', record: '/home/ada/game.jsonl' }];
  session.scorecards.add({ game: 'connect4', score: 1, max: 2, battles });
  const { data } = await firstMessage(await ask('/page-events'));
  expect(data.tables).toMatchObject([{ title: 'Connect 4: 1 of 2 points', rows: [['Battle 1', 1, 'lost']] }]);
  expect(data.games[1].players.first).toContain('team.example');
  expect(JSON.stringify(data)).not.toMatch(/secret-battle|password|token|\/home/);
});

test('two tournaments are sent alike until their moves differ, and each ends with its standings', () => {
  const [a, b] = [FIRST_WINS, SECOND_WINS].map((moves) => {
    const { session } = openSession();
    const tournament = new InstantTournament(session);
    tournament.startRound(1);
    const show = showOf(session);
    tournament.playAll(moves);
    const steps = stepsOf(show);
    expect(steps.at(-1).standings).toMatchObject(
      session.tournament.view.standings.map(({ name, score }) => ({ name, score })),
    );
    for (const { games, standings } of steps) {
      const finished = Object.values(games).filter(({ ending }) => ending);
      expect(standings.reduce((sum, { score }) => sum + score, 0)).toBe(finished.length);
    }
    return steps;
  });
  expect(a.slice(0, 5)).toEqual(b.slice(0, 5));
  expect(a[5]).not.toEqual(b[5]);
});

test('a late spectator is not played back what they have been shown, and the present is not paced', () => {
  const { session } = openSession();
  const slow = addGame(session, { round: 1 }, [0, 1], 'D E D E D E');
  const quick = addGame(session, { round: 2 }, [2, 3], FIRST_WINS);
  quick.finish(quick.position.outcome);
  const [paced, present] = [showOf(session), showOf(session, false)];
  slow.play('D', 'bot');
  slow.finish(slow.position.outcome);
  session.lifetime.end();
  expect([paced, present].map((show) => show.data().games[1].moves.length)).toEqual([6, 7]);
  expect(stepsOf(paced).flatMap((data) => (data.isPlayedBack ? data.featured : []))).not.toContain(2);
});

test("a person's game gets no chances until it is over", () => {
  const { session } = openSession();
  const match = addGame(session, { round: 1 }, [0, 1], 'D E D E');
  match.play('D', 'person');
  const show = showOf(session, false);
  expect(show.data().games[1]).not.toHaveProperty('chances');
  expect([...show.wantedPositions()]).toEqual([]);
  match.finish({ winner: 'first', cause: 'resigned', reason: 'the opponent resigned' });
  expect(show.data().games[1].chances).toHaveLength(6);
});

test('a report says when it has not all the games', () => {
  const { session } = openSession();
  const pageOf = startEventPage(session);
  for (let game = 0; game <= MAX_REPORT_GAMES; game++)
    addGame(session, { round: 1 }, [0, 1], '').finish({ winner: 'first', cause: 'time', reason: 'on time' });
  const html = unwrap(pageOf({ phase: 'finished', standings: [], gamesDone: MAX_REPORT_GAMES + 1 }));
  expect(html).toContain('This page has 5000 of the 5001 games, which is its limit.');
});

test('a patch turns one value into the other, after a trip through JSON', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 0, 1, 'a'),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b', '0'), tie('value'), { noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(value, value, (before, after) => {
      const patch = diff(before, after);
      expect(patch ? patched(before, JSON.parse(JSON.stringify(patch))) : before).toStrictEqual(after);
    }),
    { numRuns: 500 },
  );
});
