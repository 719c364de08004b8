import { readFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { santoriniHostPlan } from '../../src/plans/santorini-host.ts';
import { findJournal } from '../../src/tournament/find-journal.ts';
import { fileWith, jsonLines } from '../support/command.ts';
import { openSession } from '../support/session.ts';
import { Bot, isGameOver, startHost } from './support.ts';

test('a result is in the journal before any bot or spectator is told', async () => {
  const host = await startHost({ expected: 2, record: true, rules: { maxTurns: 2 } });
  const told = [];
  const noteJournal = (who) => {
    const journal = unwrap(findJournal(host.session.status.address.tournament));
    told.push([who, jsonLines(readFileSync(journal, 'utf8')).at(-1).type]);
  };
  host.session.matches.subscribe(({ match }) => match.result && noteJournal('spectator'));
  // A bot would read the line too late to see the order, so the journal is read as the host writes to the socket.
  const { write } = Socket.prototype;
  const spy = vi.spyOn(Socket.prototype, 'write').mockImplementation(function (text, ...rest) {
    if (String(text).startsWith('["gameOver"')) noteJournal('bot');
    return write.call(this, text, ...rest);
  });
  onTestFinished(() => spy.mockRestore());
  for (const name of ['ada', 'bob']) new Bot(host.port, name).play();
  await host.session.lifetime.over;
  expect(told.sort()).toEqual(['bot', 'bot', 'spectator'].map((who) => [who, 'result']));
});

test('a step and its build each have the whole move time', async () => {
  const host = await startHost({ expected: 2 });
  const [ada, bob] = [await host.seat('ada'), await host.seat('bob')];
  for (const [index, field] of ['0 0', '5 0', '0 5', '5 5'].entries())
    await [ada, bob][index % 2].answer(`${field}\n`);
  await ada.next(ada.isAsked);
  const steppedAt = performance.now();
  ada.send('1 1 1\n');
  await ada.next(ada.isAsked);
  const { since, leftMs } = host.matches[0].clocks.first;
  expect(since).toBeGreaterThan(steppedAt);
  expect(leftMs).toBe(30_000);
});

test('the opponent of an absent bot gets gameOver with an empty board', async () => {
  const host = await startHost({ expected: 2, rules: { games: 2 } });
  const [ada, bob] = [await host.seat('ada'), await host.seat('bob')];
  await bob.next();
  bob.socket.end();
  await ada.next(isGameOver);
  expect(host.session.tournament.view.standings.map(({ connected }) => connected)).toEqual([true, false]);
  expect(await ada.next()).toEqual([
    'gameOver',
    'ada',
    Array(6).fill(Array(6).fill(0)),
    ['bob', []],
    ['ada', []],
  ]);
});

test("a seed repeats the house players' games", async () => {
  const movesWith = async (seed) => {
    const host = await startHost({
      expected: 2,
      house: ['baseline', 'baseline'],
      seed,
      rules: { maxTurns: 6 },
    });
    await host.session.lifetime.over;
    return host.matches[0].moves;
  };
  const moves = await movesWith(7);
  expect(await movesWith(7)).toEqual(moves);
  expect(await movesWith(8)).not.toEqual(moves);
});

test('a tournament too long for its journal to be resumed is warned of as it starts', async () => {
  const house = Array(24).fill('baseline');
  const { session } = await startHost({ expected: 24, house, record: true, rules: { games: 1000 } });
  expect(session.notices.items).toEqual([expect.stringMatching(/resumed only until its journal has 64 MB/)]);
});

test('a resumed tournament takes a new move time', async () => {
  const resume = fileWith(readFileSync('test/fixtures/tournament-v1.jsonl'), 'tournament.jsonl');
  const { session, matches } = openSession();
  const plan = unwrap(
    santoriniHostPlan({ host: '127.0.0.1', port: 0, watchPort: 0, resume, moveTime: 45_000 }),
  );
  unwrap(await plan.open(session));
  await new Bot(session.status.address.port, 'ada').next();
  expect(matches[0].clocks.second.fullMs).toBe(45_000);
});
