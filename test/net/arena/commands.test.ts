import { describe, expect, test, vi } from 'vitest';
import { jsonLines, run, tableflip } from '../../support/command.ts';
import { freePort } from '../../support/ports.ts';
import { embedded, inbox, poolPlaying, post, serving, until } from './support.ts';

/** Runs a command with `--json`. `all` and `first` give the lines of one type that it has printed. */
function startJson(words) {
  const { printed, exit } = tableflip(...words.split(' '), '--json');
  const all = (type) => jsonLines(printed.stdout).filter((line) => line.type === type);
  const first = (type) => until(() => all(type)[0] ?? expect.fail(`no ${type} line: ${printed.stderr}`));
  return { printed, status: exit.then(({ status }) => status), all, first };
}

/** The example bot, and the port on which it looks for its Arena. */
async function exampleBot() {
  const port = await freePort();
  const { printed } = run(
    process.execPath,
    'examples/arena-bot.mjs',
    '--port',
    0,
    '--arena',
    `http://127.0.0.1:${port}`,
  );
  await until(() => expect(printed.stdout).toMatch(/^.+\n$/));
  return { url: printed.stdout.trim(), port };
}

/** Resolves once a spectator has seen these battles end as the server did. */
async function expectWatched(server, spectator) {
  const ends = (command) =>
    command.all('result').map(({ match, winner, moves }) => `${match} ${winner} ${moves}`);
  await until(() => expect(ends(spectator).sort()).toEqual(ends(server).sort()));
  expect(ends(server)).not.toEqual([]);
}

async function watched(words) {
  const server = startJson(words);
  const address = await server.first('listening');
  return { server, address, spectator: startJson(`watch ${address.watch}`) };
}

test('join plays a battle on serve, which can be watched', async () => {
  const { server, address, spectator } = await watched('arena serve --port 0');
  const { body } = await post(`${address.url}/tic-tac-toe/battle`, { caseType: 'BASE_AI_O' });
  const player = startJson(`arena join tic-tac-toe ${body.battleId} --arena ${address.url} --auto`);
  expect(await player.status).toBe(0);
  const [{ winner, moves }] = player.all('result');
  expect([winner, moves]).toEqual(['second', player.all('move').map(({ move }) => move)]);
  expect(await server.first('result')).toMatchObject({ match: body.battleId, winner, moves });
  await expectWatched(server, spectator);
});

test('play flips on a cheat, and tells the case', async () => {
  const command = startJson('arena play quoridor --case c_ai_wall_cross --auto --time 5');
  expect(await command.status).toBe(0);
  expect(command.all('result')).toMatchObject([{ winner: null, flippedBy: 'second' }]);
  expect(command.printed.stderr).toMatch(/2 of 2 points in C_AI_WALL_CROSS/);
});

test('listen plays a full Quoridor evaluation, which can be watched', async () => {
  const [arena, callback] = await Promise.all([embedded(), inbox()]);
  // The Arena's own searches have a low priority. On a busy machine they take long, and our engine ponders meanwhile.
  vi.spyOn(arena.battles.pool, 'think').mockImplementation(poolPlaying().think);
  const { server, address, spectator } = await watched(
    `arena listen --port 0 --arena ${arena.url} --auto --time 10`,
  );
  const request = { teamUrl: address.url, callbackUrl: callback.url, runId: 'r' };
  const { body } = await post(`${arena.url}/quoridor/evaluate`, request);
  expect([body.battleIds.length, body.errors]).toEqual([13, {}]);
  await until(() => expect(callback.posts).toHaveLength(1), 150_000);

  const { battles } = await (await fetch(`${arena.url}/quoridor/report/r`)).json();
  for (const { message, score, max, case: name } of battles) {
    expect(message, name).toMatch(/^scored/);
    if (name.startsWith('C_')) expect(score, name).toBe(max);
  }
  await until(() => expect(server.all('result')).toHaveLength(13));
  await expectWatched(server, spectator);
}, 180_000);

test('relay takes the example bot through an evaluation, which can be watched', async () => {
  const bot = await exampleBot();
  const { server, spectator } = await watched(
    `arena relay --bot ${bot.url} --port ${bot.port} --watch-port 0 --ask tic-tac-toe`,
  );
  const { battles } = await server.first('score');
  expect(battles.map(({ message }) => message)).toEqual(Array(9).fill(expect.stringMatching(/^scored/)));
  expect(server.printed.stderr).toBe('');
  await expectWatched(server, spectator);
});

describe('grade', () => {
  test('gives our engine 100 in Tic-Tac-Toe', async () => {
    const command = startJson('arena grade tic-tac-toe --min-score 100');
    expect(await command.status).toBe(0);
    expect(command.all('score')).toMatchObject([{ game: 'tic-tac-toe', score: 100, max: 100 }]);
    expect(command.all('result')).toHaveLength(9);
  });

  test('says why the example bot lost points, and fails it below --min-score', async () => {
    const { url, port } = await exampleBot();
    const command = startJson(
      `arena grade connect4 --team ${url} --port ${port} --watch-port 0 --seed 1 --min-score 100`,
    );
    expect(await command.status).toBe(1);
    const [{ score, battles }] = command.all('score');
    expect(command.printed.stderr).toBe(`tableflip: Connect 4 scored ${score}, below --min-score 100\n`);
    const lost = battles.filter((battle) => battle.score < battle.max);
    expect(lost.map(({ why }) => why).join('\n')).toMatch(/^((lost to|drew with) the \w+ opponent .*\n?)+$/);
  });

  test('goes on to the next game where a bot refuses one, and says if it starts no battle', async () => {
    const team = await serving(({ url }, response) =>
      response.writeHead(url === '/connect4' ? 200 : 404).end(),
    );
    const command = startJson(`arena grade all --team ${team} --port 0 --watch-port 0`);
    const { url } = await command.first('listening');
    expect(await command.first('score')).toMatchObject({ game: 'tic-tac-toe', score: 0 });
    await until(() =>
      expect(command.printed.stderr).toContain(
        `check that it answers each post at once, and uses ${url} as its Arena`,
      ),
    );
    expect(command.all('error')).toEqual([]);
  });

  test('repeats a tryout of one case on a named Arena', async () => {
    const { url } = await embedded();
    const command = startJson(`arena grade all --arena ${url} --case C_AI_NIL --tryout --repeat 2 --time 5`);
    expect(await command.status).toBe(0);
    expect(command.all('score')).toMatchObject(Array(2).fill({ game: 'connect4', score: 3, max: 3 }));
  });
});

test.each([
  ['join connect4 id --auto --arena CLOSED', 1, /cannot reach the Arena.*refused.*--arena/],
  ['grade connect4 --arena CLOSED', 1, /cannot reach the Arena.*refused/],
  ['grade connect4 --team CLOSED --port 0 --watch-port 0', 1, /could not post a battle.*refused.*--team/],
  ['join connect4 nope --auto --arena ARENA', 1, /knows no connect4 battle "nope"/],
  ['serve --port TAKEN', 1, /port \d+ is already in use/],
  ['listen --auto --port TAKEN', 1, /port \d+ is already in use/],
  ['join connect4 .. --auto --arena ARENA', 2, /a battle id must be/],
  ['join connect4 id --arena ARENA', 2, /add --auto/],
  ['grade connect4 --case C_AI_DUP', 2, /no such case: choose from/],
])('arena %s fails with status %i and one line', async (words, status, message) => {
  const arena = await embedded();
  const places = { CLOSED: `http://127.0.0.1:${await freePort()}`, ARENA: arena.url, TAKEN: arena.port };
  const command = startJson(`arena ${words.replace(/CLOSED|ARENA|TAKEN/g, (name) => places[name])}`);
  expect(await command.status).toBe(status);
  expect(command.printed.stderr.trimEnd().split('\n')).toEqual([expect.stringMatching(message)]);
  expect(command.all('error')).toHaveLength(1);
});
