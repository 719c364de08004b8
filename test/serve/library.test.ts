import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { APP } from '../../scripts/pty.ts';
import { jsonBody, sendRequest } from '../../src/net/http-client.ts';
import { arenaServePlan } from '../../src/plans/arena-serve.ts';
import { startHost } from '../santorini/support.ts';
import { fileWith, jsonLines, run, tableflip } from '../support/command.ts';
import { openSession, until } from '../support/session.ts';

const LIBRARY = pathToFileURL(resolve('dist/index.js')).href;
const { analyse, games, serveBot } = await import(LIBRARY);

const script = (body) =>
  fileWith(`import { analyse, games, serveBot } from '${LIBRARY}';\n${body}`, 'bot.mjs');

/** Runs a program with these lines as its input, which is left open unless `closes`. */
function feed({ child, exit }, lines, closes = true) {
  child.stdin[closes ? 'end' : 'write'](`${lines.join('\n')}\n`);
  return exit;
}

/** The causes of a command's results that were not by the rules, and how many results there were. */
async function forfeitsOf(...args) {
  const { status, stdout, stderr } = await tableflip(...args, '--json', '--no-record').exit;
  expect(status, stderr).toBe(0);
  const results = jsonLines(stdout).filter(({ type }) => type === 'result');
  const byRules = ['line', 'goal', 'stuck', 'full', 'limit'];
  return { games: results.length, forfeits: results.filter(({ cause }) => !byRules.includes(cause)) };
}

test('it exports only what its types promise', async () => {
  expect(Object.keys(await import(LIBRARY)).sort()).toEqual(['analyse', 'games', 'serveBot']);
});

describe('positions', () => {
  test.each(Object.keys(games))('of %s are played, written and read back', (id) => {
    const start = games[id].start();
    const next = start.play(start.legalMoves()[0]).value;
    expect(next).toEqual({ game: id, turn: expect.any(String), outcome: undefined });
    expect(String(next)).not.toBe(String(start));
    expect(games[id].parse(String(next)).value.legalMoves()).toEqual(next.legalMoves());
    for (const refused of [start.play('?'), start.play(undefined), games[id].parse('?'), games[id].parse()])
      expect(refused).toEqual({ ok: false, reason: expect.any(String) });
  });

  test('keep their board size in a search', async () => {
    const position = games.santorini.start({ size: 5 });
    expect(position.legalMoves()).toHaveLength(300);
    expect(position.legalMoves()).toContain((await analyse(position, { nodes: 500 })).best);
  });
});

test('analyse agrees with the command', async () => {
  const word = 'e2,e8/c3h,f6v/9,9/1';
  const [analysis, { stdout }] = await Promise.all([
    analyse(games.quoridor.parse(word).value, { nodes: 3000, lines: 2 }),
    tableflip('analyse', 'quoridor', word, '--nodes', 3000, '--lines', 2, '--json').exit,
  ]);
  expect(analysis.lines).toHaveLength(2);
  expect(jsonLines(stdout)[0]).toMatchObject(JSON.parse(JSON.stringify(analysis)));
});

const start = games.connect4.start();
test.each([
  [() => games.santorini.start({ size: 7 }), "santorini's start: size must be 5 or 6, not 7"],
  [() => games.connect4.start({ size: 5 }), "has no option 'size': it takes none"],
  [() => analyse(start.play('D')), 'analyse takes a position from start, parse or play, not { ok: true'],
  [() => analyse(start, 100), 'analyse takes its options as an object, not 100'],
  [() => analyse(start, { time: 5 }), "no option 'time': it takes nodes, timeMs, lines"],
  [() => analyse(start, { timeMs: Number.NaN }), 'timeMs must be from 0 to 86400000, not NaN'],
  [() => analyse(start, { nodes: 5, timeMs: 5 }), 'nodes or timeMs, not both'],
  [() => analyse(games['tic-tac-toe'].parse('OOO/XX./...').value), 'the game is over'],
  [() => serveBot('chess', () => 'e4'), "one of tic-tac-toe, connect4, quoridor, santorini, not 'chess'"],
  [() => serveBot('connect4'), 'takes a function that chooses a move, not undefined'],
  [() => serveBot('connect4', () => 'D', { arenaUrl: 'here' }), 'arenaUrl must be an http'],
  [
    () => serveBot('connect4', () => 'D', { protocol: 'tcp' }),
    'is for Santorini, and this bot plays Connect 4',
  ],
])('a wrong argument is named: %#', async (call, message) => {
  await expect(async () => call()).rejects.toThrow(message);
});

test('importing it opens nothing, and a script that used the engine exits by itself', async () => {
  const file = script(`
    const loaded = process.moduleLoadList.filter((name) => /^NativeModule (http|worker_threads|readline)$/.test(name));
    console.log(loaded.length, (await analyse(games['tic-tac-toe'].parse('OO./XX./...').value, { timeMs: 50 })).best);`);
  expect(await run(process.execPath, file).exit).toEqual({ status: 0, stdout: '0 NE\n', stderr: '' });
});

describe('one function, with no options,', () => {
  // In Quoridor it runs for its goal, so that games are short.
  const bot = () =>
    `node ${script(`serveBot(Object.keys(games), async (position) => {
      const moves = position.legalMoves();
      if (position.game !== 'quoridor') return moves[0];
      const steps = moves.filter((move) => move.length === 2).sort((a, b) => a[1] - b[1]);
      return steps.at(position.turn === 'first' ? -1 : 0);
    });`)}`;

  test.each([
    ['run', 'santorini', '--size', 5],
    ['tcp', 'santorini', '--opening-plies', 6],
    ['tcp', 'santorini', '--size', 5, '--opening-plies', 0],
    ['arena', 'tic-tac-toe'],
    ['qtp', 'quoridor', '--opening-plies', 0],
  ])('plays as a %s: player', async (kind, game, ...flags) => {
    const players = [`${kind}:${bot()}`, 'baseline'];
    const played = await forfeitsOf('match', game, ...players, '--games', 2, '--concurrency', 1, ...flags);
    expect(played).toEqual({ games: 2, forfeits: [] });
  });

  test("plays as a host's --bot", async () => {
    const field = ['--bot', bot(), '--house', 'baseline', '--games', 2];
    expect(await forfeitsOf('santorini', 'host', '--port', 0, ...field)).toEqual({ games: 2, forfeits: [] });
  });

  test("flips at the Arena's cheats under --run", async () => {
    const { stdout } = await tableflip('arena', 'grade', 'tic-tac-toe', '--run', bot(), '--json').exit;
    const { battles } = jsonLines(stdout).find(({ type }) => type === 'score');
    const cheats = battles.filter((battle) => battle.case.startsWith('C_'));
    expect(cheats).not.toEqual([]);
    expect(cheats.filter(({ score, max }) => score < max)).toEqual([]);
  });
});

describe('a bot that is given addresses', () => {
  const choose = (position) => position.legalMoves()[0];

  test('joins that host under its name, and resolves at the end', async () => {
    const host = await startHost({ expected: 2, house: ['baseline'], rules: { variant: { size: 5 } } });
    await serveBot('santorini', choose, { host: 'localhost', port: host.port, name: 'ada l' });
    const [{ players, result }] = host.matches;
    expect([Object.values(players), result.forfeit]).toEqual([expect.arrayContaining(['ada l']), undefined]);
  });

  test('listens on that port for that Arena', async () => {
    const { session, matches } = openSession();
    await arenaServePlan({ host: '127.0.0.1', port: 0, watchPort: 0 }).open(session);
    const arenaUrl = `${session.status.address.url}/`;
    const bot = run(
      process.execPath,
      script(`serveBot('tic-tac-toe', ${choose}, { arenaUrl: '${arenaUrl}', port: 0 });`),
    );
    const [teamUrl] = await vi.waitUntil(() => /http\S+/.exec(bot.printed.stderr), 20_000);
    const body = jsonBody({ teamUrl, callbackUrl: teamUrl, runId: 'one', caseType: 'C_AI_DUP' });
    await sendRequest(`${arenaUrl}tic-tac-toe/evaluate`, { body });
    expect(await until(session, () => matches[0]?.result)).toMatchObject({ cause: 'cheat' });
  });
});

test.each([
  ['() => "Z"', /the bot chose an illegal move in \.{7}\/.*: "Z" is not a Connect 4 move/],
  ['() => 3', /the bot chose 3 in .*: a move is a string/],
  ['async () => { throw new Error("oops") }', /Error: oops\n.*bot\.mjs:2/],
])('the function %s ends its bot with an error', async (choose, message) => {
  const bot = run(process.execPath, script(`serveBot('connect4', ${choose});`));
  const ended = await feed(bot, ['new connect4', 'go 10'], false);
  expect(ended).toEqual({ status: 1, stdout: 'ready\n', stderr: expect.stringMatching(message) });
});

test('a match shows the error of a bot that threw on a socket', async () => {
  const bot = script(`serveBot('santorini', () => { throw new Error('oops'); });`);
  const { forfeits } = await forfeitsOf(
    'match',
    'santorini',
    `tcp:node ${bot}`,
    'baseline',
    '--games',
    2,
    '--concurrency',
    1,
  );
  expect(forfeits[0].cause).toBe('crashed');
  expect(JSON.stringify(forfeits[0])).toContain('Error: oops');
});

test.each([
  // Play cannot reach these: too many floors, the wrong side to move, and workers out of their usual order.
  [`${'0'.repeat(21)}200300022212100/2/e2,c3/b1,c1`],
  [`${'0'.repeat(35)}1/1/c3,d3/e1,e2`],
  [`23${'0'.repeat(23)}/2/a5,a1/e2,e1`],
])('a served bot answers a host that begins at %s', async (position) => {
  const player = `tcp:node ${script(`serveBot('santorini', (position) => position.legalMoves().sort()[0]);`)}`;
  const { status, stdout } = await tableflip(
    'analyse',
    'santorini',
    position,
    '--player',
    player,
    '--nodes',
    100,
    '--json',
  ).exit;
  expect(jsonLines(stdout).at(-1).player.move).toBe(
    games.santorini.parse(position).value.legalMoves().sort()[0],
  );
  expect(status).toBe(0);
});

describe('tableflip engine', () => {
  test('answers the line protocol in any game, from a position', async () => {
    const lines = ['new tic-tac-toe O../X../...', 'go 50 N C', 'new connect4', 'go 50 A B A B A B'];
    lines.push(`new santorini 23${'0'.repeat(23)}/1/a5,a1/e1,e2`, 'go 50');
    expect(await feed(tableflip('engine'), lines)).toMatchObject({
      status: 0,
      stdout: 'ready\nmove NE\nready\nmove A\nready\nmove a5b5\n',
    });
  });

  test.each([
    [['connect4'], ['new quoridor'], 1, 'this bot plays only Connect 4'],
    [[], ['go 10'], 1, '"go" came before any "new <game>"'],
    [[], ['new connect4', 'go 10 D Z'], 1, 'move 2: "Z" is not a Connect 4 move'],
    [['connect4', '--qtp'], [], 2, '--qtp is only for quoridor'],
  ])('with %j refuses %j', async (args, lines, status, message) => {
    const ended = await feed(tableflip('engine', ...args), lines);
    expect(ended).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });

  test('exits at quit, though its input stays open', async () => {
    const ended = await feed(tableflip('engine', '--qtp'), ['1 name', '2 quit', 'name'], false);
    expect(ended).toEqual({ status: 0, stdout: '=1 tableflip\n\n=2 \n\n', stderr: '' });
  });

  test('plays our own qtp: player', async () => {
    const players = [`qtp:node ${APP} engine --qtp --level 3 --time 10`, 'baseline'];
    const played = await forfeitsOf('match', 'quoridor', ...players, '--games', 2, '--concurrency', 1);
    expect(played).toEqual({ games: 2, forfeits: [] });
  });
});
