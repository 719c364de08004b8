import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { GAMES } from '../../src/games/games.ts';
import { parseRedisUrl, QueueConnection } from '../../src/net/queue/connection.ts';
import { matchNoticeSchema, queueFor, RESULTS_QUEUE, replayedResult } from '../../src/net/queue/format.ts';
import { fileWith, freshHome, jsonLines, onPty, run, tableflip } from '../support/command.ts';
import { split } from '../support/games.ts';
import { freePort } from '../support/ports.ts';
import { PASSWORD, redisTest, startRedis } from '../support/redis.ts';
import { CENTRE, LEFT, playMatch, workshop } from '../tournament/programs.ts';

const BOTS = ['run:sh new/bot.sh', 'run:sh old/bot.sh'];
const DUEL = ['match', 'connect4', ...BOTS, '--seed', 1];
const SECRET = /s3cr/;

const until = (condition) => vi.waitUntil(condition, { timeout: 40_000, interval: 10 });
const says = (app, text) => until(() => (app.printed.stdout + app.printed.stderr).includes(text));

const gamesIn = ({ stdout }) =>
  jsonLines(stdout)
    .filter(({ type }) => type === 'result')
    .map(({ players, moves, winner, cause }) => ({ players, moves, winner, cause }));

/** A journal's results without what differs from run to run. */
const resultsIn = (lines) =>
  lines.filter(({ type }) => type === 'result').map(({ times, record, peakMb, ...rest }) => rest);

function clientOf(redis) {
  const client = new Redis({ host: '127.0.0.1', port: redis.port, password: PASSWORD }).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

/** Makes the engine in new/ wait at the start of a game while the file $GATE exists, after its first $FREE games. */
function addGate({ folder }) {
  const script = join(folder, 'new/bot.sh');
  const wait =
    'games=$((games + 1)); while [ -e "$GATE" ] && [ $games -gt $FREE ]; do : > "$GATE.reached"; sleep 0.05; done; echo ready';
  writeFileSync(script, readFileSync(script, 'utf8').replace('echo ready', wait));
  return (name, free = 0) => ({
    prelude: `export GATE=${name} FREE=${free}`,
    shut: () => writeFileSync(join(folder, name), ''),
    reached: () => until(() => existsSync(join(folder, `${name}.reached`))),
    open: () => rmSync(join(folder, name)),
  });
}

redisTest(
  'no game is lost or counted twice when a worker, the match and Redis are killed',
  { timeout: 120_000 },
  async () => {
    const shop = workshop();
    const gate = addGate(shop);
    const redis = await startRedis();
    const duel = [...DUEL, '--games', 200, '--start-time', 60_000];
    const local = await shop.finish([...duel, '--concurrency', 1]);
    const startWorker = ({ prelude }) =>
      shop.start(['worker', redis.url, ...BOTS, '--concurrency', 1], prelude);
    const [first, second] = [gate('first', 30), gate('second', 30)];
    for (const each of [first, second]) each.shut();

    // The match is killed while a worker has a batch in hand.
    const match = shop.start([...duel, '--queue', redis.url, '--json']);
    await says(match, 'waiting for a worker that has bot-new and bot-old');
    const early = startWorker(first);
    await Promise.all([first.reached(), match.played(2)]);
    match.child.kill('SIGKILL');
    const { tournament, resume } = jsonLines((await match.exit).stdout)[0];
    expect(resume).toContain(`redis://127.0.0.1:${redis.port}`);

    // So is Redis, which comes back with nothing. The worker has gone on to the resumed match by itself.
    const resumed = shop.start([...duel, '--queue', redis.url, '--json', '--resume']);
    await until(() => early.printed.stdout.split('Playing').length > 2);
    await resumed.played(2);
    await redis.kill();
    await says(resumed, 'is lost');
    await redis.start();
    const doomed = startWorker(second);
    await says(doomed, 'Playing');
    early.child.kill('SIGINT');
    expect((await early.exit).status).toBe(130);

    // So is a worker with a batch in hand, which the last one plays again.
    await second.reached();
    doomed.child.kill('SIGKILL');
    expect(resultsIn(shop.linesOf(tournament)).length).toBeLessThan(200);
    const last = startWorker({});

    const exit = await resumed.exit;
    expect(exit.status).toBe(0);
    expect(exit.stderr).toContain('Redis is back');
    expect(resultsIn(shop.linesOf(tournament))).toEqual(resultsIn(shop.linesOf(local.listening.tournament)));
    expect(jsonLines(exit.stdout).at(-1)).toEqual(local.duel);
    const files = readdirSync(join(shop.home, 'tournaments', tournament));
    const stored = files.map((file) =>
      readFileSync(join(shop.home, 'tournaments', tournament, file), 'utf8'),
    );
    expect(JSON.stringify([stored, match.printed, exit, last.printed])).not.toMatch(SECRET);
  },
);

redisTest('a test stops at the same game as locally, although later games are over sooner', async () => {
  const shop = workshop();
  const gate = addGate(shop)('slow');
  const redis = await startRedis();
  const client = clientOf(redis);
  const duel = [...DUEL, '--sprt', '0,200', '--start-time', 60_000];
  const local = await shop.finish([...duel, '--concurrency', 1]);
  gate.shut();
  shop.start(['worker', redis.url, ...BOTS, '--concurrency', 1], gate.prelude);
  const match = shop.start([...duel, '--queue', redis.url, '--json']);
  await gate.reached();

  const [id] = await client.smembers('tableflip:matches');
  expect(await client.get(`tableflip:${id}:setup`)).not.toContain('bot.sh');
  // A program with no name of its own takes the match's, and others may be listed too.
  shop.start(['worker', redis.url, 'run:sh other.sh', ...BOTS.toReversed(), '--concurrency', 1]);
  await until(async () => (await client.get(`tableflip:${id}:${RESULTS_QUEUE}:id`)) >= 5);
  expect(gamesIn(match.printed)).toEqual([]);
  gate.open();

  const exit = await match.exit;
  expect(local.duel.verdict).not.toBeNull();
  expect(gamesIn(exit)).toEqual(gamesIn(local));
  expect(jsonLines(exit.stdout).at(-1)).toEqual(local.duel);
  const { record } = jsonLines(exit.stdout).findLast(({ type }) => type === 'result');
  expect(jsonLines(readFileSync(record, 'utf8')).at(-1)).toMatchObject({ type: 'result' });
  await until(async () => (await client.dbsize()) === 0);
});

redisTest('a worker says why it takes nothing, and joins once its program is the same', async () => {
  const shop = workshop();
  const redis = await startRedis();
  const match = shop.start([...DUEL, '--queue', redis.url, '--json']);
  await says(match, 'waiting for a worker');
  shop.write('new/bot.sh', LEFT);
  const worker = shop.start(['worker', redis.url, ...BOTS, '--concurrency', 1]);
  const why = "bot-new is not the match's program (new/bot.sh has changed)";
  await says(worker, `Taking no games of the Connect 4 match of bot-new and bot-old: ${why}`);
  await says(match, `takes no games: ${why}`);
  expect(gamesIn(match.printed)).toEqual([]);
  shop.write('new/bot.sh', CENTRE);
  expect(gamesIn(await match.exit)).toHaveLength(2);
});

redisTest(
  'a league is shared among workers with different programs, and one that cannot start is absent',
  async () => {
    const shop = workshop();
    const redis = await startRedis();
    const rows = { ada: 'run:sh new/bot.sh', bob: 'run:sh old/bot.sh dies', cy: 'run:exit 3' };
    const roster = (file, ...names) => {
      writeFileSync(
        join(shop.folder, file),
        `name,command\n${names.map((name) => `${name},${rows[name]}\n`).join('')}`,
      );
      return ['--roster', file];
    };
    shop.start(['worker', redis.url, ...roster('one.csv', 'ada', 'bob'), '--concurrency', 1]);
    shop.start(['worker', redis.url, ...roster('two.csv', 'cy'), '--concurrency', 1]);
    const league = ['match', 'connect4', ...roster('all.csv', 'ada', 'bob', 'cy'), '--seed', 1];
    const local = await shop.finish([...league, '--league', 'here', '--concurrency', 1]);
    const queued = await shop.finish([...league, '--league', 'there', '--queue', redis.url]);
    const sorted = (exit) => gamesIn(exit).map(JSON.stringify).sort();
    expect(sorted(queued)).toEqual(sorted(local));
    expect(queued.standings).toMatchObject({ absent: ['cy'], openGames: 6, forfeits: 4 });
    expect(queued.stdout).toContain('"lastSent":"go 100');
  },
);

redisTest("the match's rules hold on a worker, which runs every kind of program", async () => {
  const { start } = workshop();
  const redis = await startRedis();
  const bot = fileWith(
    `import { games, serveBot } from '${pathToFileURL('dist/index.js')}';
    serveBot(Object.keys(games), (position) => position.legalMoves()[0]);`,
    'bot.mjs',
  );
  const [arena, qtp, tcp] = ['arena', 'qtp', 'tcp'].map((kind) => `${kind}=${kind}:node ${bot}`);
  start(['worker', redis.url, arena, qtp, tcp, '--concurrency', 1]);
  const queued = async (game, player, rules) => {
    const settings = { game, players: [player, 'baseline'], games: 1, queue: redis.url, ...rules };
    return (await playMatch(settings)).matches[0];
  };

  const clocked = await queued('tic-tac-toe', arena, { clock: { startMs: 90_000, incrementMs: 0 } });
  expect([clocked.result.forfeit, clocked.plies[0].clockMs > 60_000]).toEqual([undefined, true]);
  const opened = await queued('quoridor', qtp, { openings: fileWith('e2 e8 a1h'), maxPlies: 6 });
  expect([opened.moves.slice(0, 3), opened.result.cause]).toEqual([['e2', 'e8', 'a1h'], 'limit']);
  const boxed = await queued('santorini', tcp, { size: 5 });
  expect([boxed.result.forfeit, boxed.moves[0]]).toEqual([undefined, 'a1a2']);
  if (process.platform !== 'linux') return;
  const players = [qtp, 'baseline'];
  const { session } = await playMatch({ game: 'quoridor', players, memory: 5, queue: redis.url });
  expect(session.tournament.view.standings.map(({ absence }) => absence).join()).toContain('more than 5 MB');
});

redisTest('a worker whose games do not pass the replay is refused, and they are played again', async () => {
  const shop = workshop();
  const redis = await startRedis();
  const match = shop.start([
    'match',
    'connect4',
    'baseline',
    'baseline',
    '--opening-plies',
    0,
    '--queue',
    redis.url,
    '--json',
  ]);
  const connection = new QueueConnection(parseRedisUrl(redis.url).value, () => {});
  await connection.open();
  const [[id]] = await until(async () => {
    const matches = await connection.matches(matchNoticeSchema);
    return matches.size > 0 && matches;
  });
  const results = connection.queue(id, RESULTS_QUEUE);
  const times = { moves: 0, totalMs: 0, worstMs: 0 };
  const game = {
    plies: [{ move: 'D', by: 'bot' }],
    result: { winner: 'first', cause: 'line', reason: 'four in a row' },
    times: { first: times, second: times },
    refusedAnswers: {},
  };
  const stop = connection.consume(id, queueFor([0, 1]), 1, async ({ id: batch }) => {
    await results.add('result', 'no result at all');
    await results.add('result', { worker: 'garbled', batch, games: [{}, {}], ms: 1 });
    await results.add('result', { worker: 'faulty', batch, games: [game, game], peakMb: [], ms: 1 });
  });
  await connection.announceWorker(id, 'faulty', { slots: 1, players: [0, 1], absent: [] });
  await says(match, 'faulty is refused, and its batch is played again: game 1: its result does not follow');
  await connection.close(stop);
  shop.start(['worker', redis.url, '--concurrency', 1]);
  const exit = await match.exit;
  expect(exit.stderr).toContain('garbled is refused');
  expect(gamesIn(exit).map(({ moves }) => moves.length > 6)).toEqual([true, true]);
});

redisTest('the screen says that it is waiting, and a match that stays on it lets its worker go', async () => {
  const home = freshHome();
  const redis = await startRedis();
  const app = onPty(`match tic-tac-toe baseline baseline --queue ${redis.url}`);
  await app.see('Waiting for a worker');
  // This worker has only the package's own files, so BullMQ's scripts must be in the bundle, and no addon is at hand.
  for (const path of ['dist', 'package.json']) cpSync(path, join(home, path), { recursive: true });
  await says(run(process.execPath, join(home, 'dist/tableflip.cjs'), 'worker', redis.url), 'Played 2 games');
  expect(app.output).not.toMatch(SECRET);
});

describe('the replay', () => {
  const WIN = 'D E D E D E D';
  const won = { winner: 'first', cause: 'line', reason: 'by magic' };
  const late = { winner: 'first', cause: 'time', reason: 'late', forfeit: { seat: 'second', cause: 'time' } };
  const replay = (moves, result) =>
    replayedResult(GAMES.connect4.start(), ['D', 'E'], {
      plies: split(moves).map((move) => ({ move })),
      result,
    });

  test('gives the result in the words of the rules, or a forfeit as it was told', () => {
    expect(replay(WIN, won).value).toMatchObject({
      winner: 'first',
      reason: expect.not.stringContaining('magic'),
    });
    expect(replay('D E D', late).value).toEqual(late);
  });

  test.each([
    ['D F D F D F D', won, 'does not begin with its opening'],
    ['D', late, 'does not begin with its opening'],
    ['D E Z', late, 'move 3 is illegal'],
    [`${WIN} E`, won, 'move 8 is illegal'],
    [WIN, { ...won, winner: 'second' }, 'does not follow'],
    ['D E D', won, 'does not follow'],
    ['D E D', { ...late, winner: 'second' }, 'does not follow'],
  ])('refuses %s with %j', (moves, result, reason) => {
    expect(replay(moves, result).reason).toContain(reason);
  });
});

describe('the password', () => {
  test.each([
    ['redis://host', 'redis://host', { host: 'host', port: 6379, db: 0, password: undefined }],
    ['redis://:a%2Fb@host:1/2', 'redis://host:1/2', { port: 1, db: 2, username: undefined, password: 'a/b' }],
    ['redis://word@host:1', 'redis://host:1', { username: undefined, password: 'word' }],
    [
      'rediss://ada:a@b@[::1]',
      'rediss://ada:@[::1]',
      { host: '::1', username: 'ada', password: 'a@b', tls: { servername: undefined } },
    ],
    ['rediss://host', 'rediss://host', { tls: { servername: 'host' } }],
    ['redis://ada:@host', 'redis://ada:@host', { username: 'ada', password: undefined }],
  ])('of %s is read, and left out of its label', (url, label, options) => {
    expect(parseRedisUrl(url).value).toMatchObject({ label, options });
  });

  test.each([
    's3cret@host',
    'redis://:s3cr/et@host',
    'redis://host?password=s3cret',
    'redis://:s3cr%et@host',
  ])('is not in the refusal of %s', (url) => {
    expect(parseRedisUrl(url)).toMatchObject({ isUsage: true, reason: expect.not.stringMatching(SECRET) });
  });

  test('is not in the error for an unreachable Redis, or for an address in the wrong place', async () => {
    const { home } = workshop();
    const address = `127.0.0.1:${await freePort()}`;
    const match = ['match', 'connect4', 'baseline', 'baseline', '--json'];
    const [unreachable, misplaced] = await Promise.all(
      [['--queue'], []].map((flag) => tableflip(...match, ...flag, `redis://:s3cret@${address}`).exit),
    );
    expect(unreachable).toMatchObject({
      status: 1,
      stderr: `tableflip: cannot use Redis at redis://${address}: nothing is listening there\n`,
    });
    expect(misplaced.status).toBe(2);
    expect(JSON.stringify([unreachable, misplaced])).not.toMatch(SECRET);
    expect(existsSync(join(home, 'tournaments'))).toBe(false);
  });

  redisTest('may be wrong, missing, or in the environment, from which it is then taken', async () => {
    const { port } = await startRedis();
    const open = async (login) => {
      const connection = new QueueConnection(
        parseRedisUrl(`redis://${login}127.0.0.1:${port}`).value,
        () => {},
      );
      const opened = await connection.open();
      await connection.close();
      return opened.reason;
    };
    expect(await open(':wrong@')).toBe(
      `cannot use Redis at redis://127.0.0.1:${port}: it refused the password`,
    );
    expect(await open('')).toContain('it asks for a password');
    process.env.TABLEFLIP_REDIS_PASSWORD = PASSWORD;
    expect(await open('')).toBeUndefined();
    expect(process.env.TABLEFLIP_REDIS_PASSWORD).toBeUndefined();
  });
});
