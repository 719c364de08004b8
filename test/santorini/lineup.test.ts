import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { listenOn } from '../../src/net/addresses.ts';
import { feedServer } from '../../src/net/feed/server.ts';
import { watchFeed } from '../../src/net/feed/watch.ts';
import { HOST_JOURNAL_SCHEMA } from '../../src/santorini/host/journal-schema.ts';
import { findJournal } from '../../src/tournament/find-journal.ts';
import { loadTournament } from '../../src/tournament/journal.ts';
import { Playback } from '../../src/tournament/playback.ts';
import { orderWithLateComers, pairingsOf, roundCount } from '../../src/tournament/schedule.ts';
import { fileWith, freshHome, onPty } from '../support/command.ts';
import { openSession, until } from '../support/session.ts';
import { Bot, hostCommand, startHost } from './support.ts';

const FIXTURE = readFileSync('test/fixtures/tournament-v3-changes.jsonl', 'utf8');

const statesOf = ({ status }) =>
  Object.fromEntries(status.lineup.players.map(({ name, state }) => [name, state]));
const recordsOf = ({ standings }) =>
  Object.fromEntries(standings.map(({ name, wins, draws, losses }) => [name, [wins, draws, losses]]));

/** Each pairing has two short games, which are drawn. Play stands still in the first game of `slow`. */
async function hostWith(options) {
  const rules = { games: 2, maxTurns: 1 };
  const host = await startHost({ canChangeField: true, expected: 4, rules, ...options });
  const [ada, bob, cy, slow] = [
    (await host.seat('ada')).play(),
    (await host.seat('bob')).play(),
    (await host.seat('cy')).play(),
    await host.seat('slow'),
  ];
  await until(host.session, () => host.session.tournament.view.gamesDone === 2);
  const comeLate = async (name) => {
    const bot = new Bot(host.port, name);
    await until(host.session, () => statesOf(host.session)[name] === 'waiting');
    return bot;
  };
  return { ...host, ada, bob, cy, slow, comeLate };
}

test('a late-comer waits, and once admitted plays everyone from both seats, in later rounds', async () => {
  const { session, slow, comeLate } = await hostWith();
  const [eve, gone, unwanted] = [await comeLate('eve'), await comeLate('gone'), await comeLate('unwanted')];
  expect(session.tournament.view).toMatchObject({ games: 12, standings: { length: 4 } });
  gone.socket.destroy();
  await until(session, () => !statesOf(session).gone);
  expect(session.status.lineup.admit('gone').reason).toBe('gone is no longer waiting');
  unwrap(session.status.lineup.withdraw('unwanted'));
  await unwanted.closed;
  expect(unwanted.remarks).toEqual(['closed: the host did not admit this name']);

  unwrap(session.status.lineup.admit('eve'));
  eve.play();
  slow.play();
  expect(await eve.results()).toHaveLength(5);
  const games = [...session.matches];
  const seatings = games.map(({ players }) => `${players.first} ${players.second}`);
  expect([seatings.length, new Set(seatings).size]).toEqual([20, 20]);
  expect(games.map(({ round }) => round)).toEqual(games.map(({ round }) => round).sort());
  expect(session.tournament.view).toMatchObject({
    phase: 'finished',
    round: 6,
    rounds: 6,
    admitted: ['eve'],
  });
  expect(session.status.lineup).toBeUndefined();
});

test("a withdrawn bot's games leave the standings and the conduct, and it cannot come back", async () => {
  const { session, ada, slow } = await hostWith({ graceMs: 60_000 });
  // It forfeits one game, and the next waits for it.
  slow.socket.destroy();
  await until(session, () => session.tournament.view.forfeits === 1);
  unwrap(session.status.lineup.withdraw('slow'));
  expect(session.tournament.view).toMatchObject({ gamesDone: 2, games: 6, forfeits: 0 });
  expect(session.status.lineup.withdraw('ada').ok).toBe(true);
  expect(session.status.lineup.withdraw('bob').reason).toMatch(/needs two players/);
  await ada.closed;
  expect(ada.remarks).toEqual(['closed: the host has withdrawn this name from the tournament']);
  await session.lifetime.over;
  expect(recordsOf(session.tournament.view)).toEqual({ bob: [0, 2, 0], cy: [0, 2, 0] });
  expect(session.tournament.view.conclusion).toContain('The games of ada and slow, whom the host withdrew');
});

test("a spectator's playback follows the changes, and shows no result early", async () => {
  const { session, port, slow, comeLate } = await hostWith();
  const feed = unwrap(await listenOn(feedServer(session), '127.0.0.1', 0));
  const watcher = openSession('many').session;
  unwrap(await watchFeed(watcher, `http://127.0.0.1:${feed}`));
  await until(watcher, () => watcher.tournament.view?.gamesDone === 2);
  const playbacks = [session, watcher].map((source) => {
    const playback = new Playback(source);
    onTestFinished(() => playback.close());
    playback.moveTo({ match: [...source.matches].find(({ result }) => !result), ply: 0 });
    return playback;
  });

  const eve = await comeLate('eve');
  unwrap(session.status.lineup.admit('eve'));
  slow.play();
  // Play stands still again, in the late-comer's first game.
  await eve.next(eve.isAsked);
  const { gamesDone } = session.tournament.view;
  await until(watcher, () => watcher.tournament.view.gamesDone >= gamesDone);
  unwrap(session.status.lineup.withdraw('slow'));
  await until(watcher, () => watcher.tournament.view.withdrawn);
  for (const { shown } of playbacks) {
    expect(shown.tournament.view).toMatchObject({ gamesDone: 2, games: 12 });
    expect(recordsOf(shown.tournament.view)).toEqual({
      ada: [0, 0, 0],
      bob: [0, 2, 0],
      cy: [0, 2, 0],
      eve: [0, 0, 0],
    });
  }
  const back = new Bot(port, 'slow');
  await back.closed;
  expect(back.remarks).toEqual(['closed: the host has withdrawn this name from the tournament']);

  eve.play();
  await until(watcher, () => watcher.tournament.view.phase === 'finished');
  for (const [index, source] of [session, watcher].entries()) {
    playbacks[index].moveTo({ match: [...source.matches].at(-1), ply: Infinity });
    expect(recordsOf(playbacks[index].shown.tournament.view)).toEqual(recordsOf(source.tournament.view));
  }
});

test('keys admit and withdraw, and the journal resumes after SIGKILL with no game played twice', async () => {
  freshHome();
  const flags = '--players 3 --house baseline --games 2 --max-turns 1 --move-time 60000 --pace 0';
  const app = onPty(`santorini host --port 0 ${flags}`);
  await app.see(/tcp:\/\/127\.0\.0\.1:\d+/);
  const port = Number(/tcp:\/\/127\.0\.0\.1:(\d+)/.exec(app.text)[1]);
  new Bot(port, 'ada').play();
  await app.see('ada');
  const slow = new Bot(port, 'slow');
  await slow.next(slow.isAsked);
  const eve = new Bot(port, 'eve');
  await app.see('eve waits to join');
  app.send('A');
  await app.see('eve plays everyone');
  app.send('P');
  await app.see('4 in the tournament');
  app.send('jjw');
  await app.see('Withdraw slow for good?');
  app.send('y');
  await app.see('withdrawn');
  await eve.next(eve.isAsked);
  app.pty.kill('SIGKILL');
  await eve.closed;

  const path = unwrap(findJournal('last', 'host'));
  const resumed = await hostCommand('--resume', 'last', '--players', 3);
  for (const name of ['ada', 'eve']) new Bot(resumed.port, name).play();
  const final = await resumed.output.next(({ type }) => type === 'standings');
  await resumed.exit;
  expect(recordsOf(final)).toEqual({ Baseline: [0, 4, 0], ada: [0, 4, 0], eve: [0, 4, 0] });
  expect(final).toMatchObject({ admitted: ['eve'], withdrawn: ['slow'] });
  const [header, ...lines] = readFileSync(path, 'utf8').trim().split('\n').map(JSON.parse);
  // 0.2.0 refuses a host's journal of any version but 1.
  expect(header.version).toBe(3);
  const seatings = lines.flatMap(({ type, first, second }) =>
    type === 'result' ? `${first} ${second}` : [],
  );
  expect(seatings.sort()).toEqual(['0 1', '0 3', '1 0', '1 3', '3 0', '3 1']);
});

test('a stored journal with changes opens, and a resumed host can make more', async () => {
  const saved = unwrap(loadTournament(fileWith(FIXTURE, 'tournament.jsonl'), HOST_JOURNAL_SCHEMA));
  const { session, seat } = await startHost({
    saved,
    rules: saved.rules,
    canChangeField: true,
    record: true,
  });
  expect(recordsOf(session.tournament.view)).toEqual({ ada: [1, 0, 1], bob: [0, 0, 1], eve: [1, 0, 0] });
  for (const name of ['ada', 'bob', 'eve']) await seat(name);
  await until(session, () => session.status.lineup);
  unwrap(session.status.lineup.withdraw('bob'));
  await session.lifetime.over;
  expect(recordsOf(session.tournament.view)).toEqual({ ada: [0, 0, 1], eve: [1, 0, 0] });
});

test.each([
  ['a name that is taken', FIXTURE.replace('"admit","name":"eve"', '"admit","name":"ada"'), 4],
  ['a player who does not exist', FIXTURE.replace('"player":2', '"player":9'), 6],
  ['a version that has no changes', FIXTURE.replace('"version":3', '"version":1'), 4],
])('a journal is refused for %s', (_, text, line) => {
  expect(loadTournament(fileWith(text), HOST_JOURNAL_SCHEMA).reason).toMatch(`line ${line} of`);
});

test('late-comers leave the seats of the others as they were, and share theirs out evenly', () => {
  for (let founders = 2; founders <= 12; founders++) {
    for (let round = 0; round < roundCount(founders); round++)
      for (const [a, b] of pairingsOf(founders, round))
        expect(orderWithLateComers(founders, [b, a])).toEqual([a, b]);
    const others = Array.from({ length: founders }, (_, id) => id);
    const firsts = others.filter((id) => orderWithLateComers(founders, [id, founders])[0] === founders);
    expect(Math.abs(2 * firsts.length - founders)).toBeLessThanOrEqual(1);
  }
});
