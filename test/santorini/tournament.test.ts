import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { startSwarm } from '../../bench/swarm.ts';
import { run } from '../support/command.ts';
import { until } from '../support/session.ts';
import { Bot, isGameOver, startHost } from './support.ts';

const pairOf = ({ players }) => [players.first, players.second].sort().join(' ');
const startNow = (session) => session.actions.items.find(({ name }) => name === 'start-tournament').run();

test.each([2, 3, 4, 7])('%i bots each meet once, and the points add up', async (size) => {
  const host = await startHost({ expected: size });
  const bots = Array.from({ length: size }, (_, index) => new Bot(host.port, `bot ${index}`).play());
  const reports = await Promise.all(bots.map((bot) => bot.results()));

  const games = (size * (size - 1)) / 2;
  expect(host.matches).toHaveLength(games);
  expect(new Set(host.matches.map(pairOf)).size).toBe(games);
  expect(host.matches.at(-1)).toMatchObject({
    source: 'tournament',
    label: `round ${size - 1 + (size % 2)}`,
  });
  for (const { result, position } of host.matches) expect(result).toEqual(position.outcome);

  const scores = host.report.standings.map(({ name, score }) => [name, score]);
  for (const report of reports) expect(report).toEqual(scores);
  expect(scores.map(([, score]) => score)).toEqual(scores.map(([, score]) => score).sort((a, b) => b - a));
  expect(scores.reduce((sum, [, score]) => sum + score, 0)).toBe(games);
  for (const bot of bots) {
    const wins = bot.messages.filter((message) => isGameOver(message) && message[1] === bot.name);
    expect(scores).toContainEqual([bot.name, wins.length]);
  }
  expect(host.report).toMatchObject({ phase: 'finished', gamesDone: games, games });
  expect(host.session.lifetime.isOver).toBe(true);
});

test("a round's games run side by side", async () => {
  const host = await startHost({ expected: 6 });
  const bots = [...'abcdef'].map((name) => new Bot(host.port, name));
  await Promise.all(bots.map((bot) => bot.next()));
  expect(host.matches.map(({ status }) => status)).toEqual(['live', 'live', 'live']);
  expect(host.session.tournament.view).toMatchObject({
    phase: 'playing',
    round: 1,
    rounds: 5,
    gamesDone: 0,
    games: 15,
  });
});

test('several games a pairing alternate the seats, and the turn limit draws them', async () => {
  const host = await startHost({ expected: 2, rules: { games: 3, maxTurns: 2 } });
  const ada = (await host.seat('ada')).play();
  (await host.seat('bob')).play();
  expect(await ada.results()).toEqual([
    ['ada', 1.5],
    ['bob', 1.5],
  ]);
  expect(ada.messages.filter(isGameOver).map(([, turn, , [first]]) => [turn, first])).toEqual([
    ['Draw', 'ada'],
    ['Draw', 'bob'],
    ['Draw', 'ada'],
  ]);
  expect(host.matches[0].result).toEqual({ winner: 'draw', cause: 'limit', reason: 'the limit of 2 turns' });
});

test.each([
  ['lose', 'bob'],
  ['draw', 'Draw'],
])('with stuck set to %s, a walled-in player gives the game to %s', async (stuck, winner) => {
  const host = await startHost({ expected: 2, rules: { stuck } });
  const [ada, bob] = [await host.seat('ada'), await host.seat('bob')];
  // Ada ends on a1 and b1, behind Bob's workers on a2 and b2 and two floors on c1 and c2.
  const answers = [
    '0 0',
    '0 2',
    '1 1',
    '2 2',
    '2 1 0',
    '2 0',
    '1 0 1',
    '0 2',
    '2 1 1',
    '2 0',
    '2 1 2',
    '2 1',
    '2 1 0',
    '2 1',
    '2 1 1',
    '1 2',
  ];
  for (const [index, answer] of answers.entries())
    await [ada, bob][(index < 4 ? index : Math.floor(index / 2)) % 2].answer(`${answer}\n`);
  expect((await ada.next(isGameOver))[1]).toBe(winner);
  expect(host.matches[0].result.reason).toBe('no legal move was left');
});

describe('the lobby', () => {
  test('lists who is there, forgets who left, starts on Enter and turns a latecomer away', async () => {
    const host = await startHost({});
    const ada = await host.seat('ada');
    startNow(host.session);
    expect(host.session.notices.items).toEqual(['a tournament needs two players or more']);
    (await host.seat('gone')).socket.end();
    await host.left('gone');
    await host.seat('bob');
    expect(host.session.tournament.view).toMatchObject({
      phase: 'lobby',
      standings: [{ name: 'ada' }, { name: 'bob' }],
    });
    expect(host.session.status.text).toContain(`127.0.0.1:${host.port}`);

    startNow(host.session);
    await ada.next(ada.isAsked);
    expect(host.session.actions.items).toEqual([]);
    const late = new Bot(host.port, 'late');
    await late.closed;
    expect(late.messages).toEqual(['closed: the tournament has already started, without this name']);
  });

  test('starts with those present once the wait is over', async () => {
    const host = await startHost({ expected: 5, waitMs: 20, house: ['baseline'] });
    expect(await new Bot(host.port, 'ada').play().results()).toHaveLength(2);
  });

  test('holds 256 players and no more', async () => {
    const host = await startHost({ house: Array(255).fill('baseline') });
    await host.seat('last');
    expect(await new Bot(host.port, 'extra').next()).toBe('closed: the tournament is full, with 256 players');
  });
});

describe('house players', () => {
  test('play bots and each other, within the move time', async () => {
    const house = ['engine', 'advanced', 'baseline', 'baseline'];
    const host = await startHost({ expected: 5, house, rules: { thinkMs: 5, maxTurns: 12 } });
    const ada = new Bot(host.port, 'ada').play();
    expect((await ada.results()).map(([name]) => name).sort()).toEqual([
      'Advanced',
      'Baseline',
      'Baseline 2',
      'Engine',
      'ada',
    ]);
    for (const { result, position } of host.matches) expect(result).toEqual(position.outcome);
    expect(new Set(host.matches.flatMap(({ plies }) => plies.map(({ by }) => by)))).toEqual(
      new Set([...house, 'bot']),
    );
    expect(ada.messages.some(([status, turn]) => status === 'build' && turn === 'Engine')).toBe(true);
  });

  test('a human has no move time, and may hand the seat to the engine', async () => {
    const host = await startHost({ expected: 2, house: ['human'], rules: { thinkMs: 5, maxTurns: 4 } });
    const ada = new Bot(host.port, 'ada').play();
    await ada.next();
    const [match] = host.matches;
    const [controller] = host.session.seats.of(match);
    expect([controller.mode, controller.modes]).toEqual(['manual', ['manual', 'assist', 'auto']]);
    expect([match.timeLeft('first'), match.timeLeft('second')]).toEqual([undefined, 30_000]);
    expect(controller.play('c3').reason).toBeUndefined();
    await until(match, () => match.plies.length === 2);
    controller.setMode('auto');
    await host.session.lifetime.over;
    expect(match.plies.slice(0, 3).map(({ by }) => by)).toEqual(['person', 'bot', 'engine']);
  });
});

const STARTERS = [
  [process.execPath, 'examples/santorini-bot.mjs'],
  ['python3', 'examples/santorini-bot.py'],
];

test.for(STARTERS)(
  '%s plays %s through a tournament without one refusal',
  async ([program, script], { skip }) => {
    skip(spawnSync(program, ['--version']).status !== 0, `${program} is not installed`);
    const host = await startHost({ expected: 3, rules: { games: 2 } });
    const swarm = startSwarm({ port: host.port, bots: 2 });
    const exit = await run(program, script, `127.0.0.1:${host.port}`).exit;
    await swarm.done;
    expect(exit).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('["results",') });
    expect(exit.stdout).not.toContain('try again');
    expect(swarm.counts).toMatchObject({ refusals: 0, reports: 2 });
    expect(host.matches).toHaveLength(6);
    for (const { result, position } of host.matches) expect(result).toEqual(position.outcome);
  },
);
