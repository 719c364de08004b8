import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { SearchThread } from '../../src/engines/thread.ts';
import { GAME_IDS, GAMES } from '../../src/games/games.ts';
import { matchPlan } from '../../src/plans/match.ts';
import { santoriniHostPlan } from '../../src/plans/santorini-host.ts';
import { findJournal } from '../../src/tournament/find-journal.ts';
import { fileWith, freshHome, jsonLines, tableflip } from '../support/command.ts';
import { isRunning } from '../support/processes.ts';
import { until } from '../support/session.ts';
import { playMatch, startMatch } from './programs.ts';

const engine = (faults = '') => `run:"${process.execPath}" test/tournament/engines/engine.mjs ${faults}`;
const BASELINES = ['baseline', 'baseline'];

test.skipIf(process.platform === 'win32')(
  'a stopped match prints its result so far, and how to go on',
  async () => {
    const app = tableflip('match', 'connect4', engine(), 'baseline', '--games', 100_000);
    await vi.waitUntil(() => app.printed.stdout.includes('Connect 4,'), 30_000);
    app.child.kill('SIGINT');
    const { status, stdout } = await app.exit;
    expect(status).toBe(130);
    expect(stdout).toMatch(
      /\nStandings after \d+ of 100000 games:\n.*against baseline: .*\nTo go on: tableflip match connect4 .* --resume \S+\n$/s,
    );
  },
);

test.each(GAME_IDS)(
  'each opening of %s is played from both seats, and a seed repeats the games',
  async (game) => {
    const settings = { game, players: BASELINES, games: 6, maxPlies: 20 };
    const { matches } = await playMatch(settings);
    const openings = matches.map(({ plies }) =>
      plies.filter(({ by }) => by === 'unknown').map(({ move }) => move),
    );
    expect(openings).toEqual([0, 0, 2, 2, 4, 4].map((index) => openings[index]));
    expect(openings[0]).toHaveLength(GAMES[game].opening.plies);
    expect(new Set(openings.map(String)).size).toBeGreaterThan(1);
    expect(matches.slice(0, 2).map(({ players }) => players.first)).toEqual(['baseline', 'baseline-2']);
    const again = await playMatch({ ...settings, concurrency: 2 });
    expect(again.matches.map(({ moves }) => moves)).toEqual(matches.map(({ moves }) => moves));
  },
);

test('an endless game is drawn at 300 plies', async () => {
  const { matches } = await playMatch({ game: 'quoridor', players: BASELINES });
  expect(matches.map(({ result }) => result)).toContainEqual({
    winner: 'draw',
    cause: 'limit',
    reason: 'the limit of 300 plies',
  });
});

test("a duel's games run side by side, and stopping them forfeits nothing", async () => {
  const players = [engine('hang'), engine('hang')];
  const { session, matches } = await startMatch({ players, games: 4, time: 60_000, concurrency: 2 });
  await until(session, () => matches.filter(({ status }) => status === 'live').length === 2);
  await session.close();
  expect([matches.length, session.tournament.view.gamesDone]).toEqual([2, 0]);
});

test("an engine's thread gets the whole time for each move, and thinks at no other time", async () => {
  const start = vi.spyOn(SearchThread.prototype, 'start');
  onTestFinished(() => start.mockRestore());
  const { matches } = await playMatch({ game: 'tic-tac-toe', players: ['engine', 'baseline'], time: 30_000 });
  const [_warmUp, ...allowedMs] = start.mock.calls.map(([, ms]) => Math.round(ms / 1000));
  const moves = matches.flatMap(({ plies }) => plies.filter(({ by }) => by === 'engine'));
  expect(allowedMs).toEqual(moves.map(() => 30));
  expect(moves.length).toBeGreaterThan(2);
});

test('repeated games are pointed out once', async () => {
  const { report, session } = await playMatch({
    game: 'tic-tac-toe',
    players: BASELINES,
    games: 6,
    openingPlies: 0,
  });
  expect(report.repeatedGames).toBe(4);
  expect(session.notices.items).toEqual([expect.stringContaining('--opening-plies')]);
});

test.each([
  ['H1', ['run:node examples/line-engine.mjs', 'baseline']],
  ['H0', BASELINES],
])('the SPRT stops at %s, and a resumed match plays no more', async (verdict, players) => {
  const sprt = { elo0: 0, elo1: verdict === 'H1' ? 50 : 200 };
  const { report, session } = await playMatch({ players, sprt, concurrency: 2 }, { record: true });
  expect(report).toMatchObject({ phase: 'finished', games: report.gamesDone, duel: { verdict } });
  expect([...session.matches].filter(({ result }) => !result)).toEqual([]);
  const resumed = await playMatch({ players, resume: session.status.address.tournament });
  expect([resumed.matches, resumed.report]).toEqual([[], report]);
});

describe('an outside engine', () => {
  test('may be late by less than a second, print other lines, and write as Windows does', async () => {
    const players = [`ada=${engine('slow windows')}`, 'baseline'];
    const { standing, session } = await playMatch({ players, time: 20, games: 1 });
    expect(standing('ada').forfeits).toBe(0);
    await until(session, () => session.log.items.some(({ text }) => text === 'moves considered: 1'));
  });

  test.each([
    ['crash', 'crashed', /ada crashed with status 3\. It last printed: out of ideas/],
    ['illegal', 'illegal', /^$/],
    ['hang', 'time', /ada gave no move within 10 ms and a second more/],
    ['flood', 'time', /ada floods its output/],
  ])('with the fault %s forfeits, and plays its next game', async (fault, cause, notice) => {
    const players = [`ada=${engine(fault)}`, 'baseline'];
    const concurrency = fault === 'flood' ? 2 : 1;
    const { standing, notices } = await playMatch({ players, time: 10, concurrency });
    expect(standing('ada')).toMatchObject({ forfeits: 2, conduct: { forfeits: { [cause]: 2 } } });
    expect(notices).toMatch(notice);
    if (cause === 'time') expect(standing('ada').conduct.meanMs).toBeGreaterThan(1000);
  });

  test.each([
    ['run:no-such-program-here', /cannot start: its command was not found/],
    ['run:exit 2', /crashed with status 2/],
    ['run:sleep 60', /did not answer "new connect4" with "ready" within 300 ms/],
  ])('%s gets one message, and the others play on', async (player, message) => {
    const startTime = player.includes('sleep') ? 300 : undefined;
    const { standing, session, report } = await playMatch({
      players: [`ada=${player}`, ...BASELINES],
      startTime,
    });
    expect(session.notices.items).toEqual([expect.stringMatching(message)]);
    expect(standing('ada')).toMatchObject({ absence: expect.stringMatching(message), losses: 0 });
    expect(standing('ada').elo).toBeUndefined();
    expect(standing('baseline').elo).toBe(-standing('baseline-2').elo || 0);
    expect(report).toMatchObject({ gamesDone: 2, openGames: 4, absent: ['ada'], forfeits: 0 });
    expect(report.conclusion).toContain('ada is absent, which leaves 4 games open');
    expect(session.lifetime.failure).toBeUndefined();
  });

  test.each(['its end', 'SIGTERM', 'SIGUSR2', 'SIGKILL', 'a closed pipe'])(
    'that ignores SIGTERM is gone, with its child, after %s',
    async (end) => {
      const pidFile = fileWith('');
      const player = engine('stubborn').replace('run:', `run:PID_FILE="${pidFile}" `);
      const app = tableflip(
        'match',
        'connect4',
        player,
        'baseline',
        '--games',
        end === 'its end' ? 1 : 100_000,
      );
      await vi.waitUntil(() => app.printed.stdout.includes('Connect 4,'), 30_000);
      if (end === 'a closed pipe') app.child.stdout.destroy();
      else if (end !== 'its end') app.child.kill(end);
      await app.exit;
      const pids = readFileSync(pidFile, 'utf8').trim().split('\n').map(Number);
      expect(pids.length).toBeGreaterThanOrEqual(2);
      await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), 5000);
    },
  );
});

describe('resuming', () => {
  test('the command to go on repeats the flags that the journal does not keep', async () => {
    const settings = { players: BASELINES, startTime: 60_000, host: 'localhost', watchPort: 0 };
    const { session } = await playMatch(settings, { record: true });
    const { resume, tournament } = session.status.address;
    expect(resume).toBe(
      'tableflip match connect4 baseline baseline --concurrency 1 --start-time 60000 ' +
        `--host localhost --watch-port 0 --resume ${tournament}`,
    );
  });

  test('after SIGKILL plays each game once, with the same openings, and stores no command', async () => {
    const home = freshHome();
    const words = [
      'match',
      'connect4',
      `ada=${engine('slow')}`,
      'baseline',
      '--games',
      10,
      '--concurrency',
      2,
      '--json',
    ];
    const killed = tableflip(...words);
    await vi.waitUntil(() => killed.printed.stdout.split('"result"').length > 2, {
      timeout: 30_000,
      interval: 2,
    });
    killed.child.kill('SIGKILL');
    await killed.exit;
    const path = unwrap(findJournal('last', 'match'));
    expect(readFileSync(path, 'utf8')).not.toContain('engine.mjs');
    expect(matchPlan({ players: [], resume: 'last' }).reason).toMatch(/ada \(run\), baseline.*never stored/);
    expect(santoriniHostPlan({ resume: 'last' }).reason).toMatch(/^no unfinished tournament/);
    expect(santoriniHostPlan({ resume: path }).reason).toMatch(/tableflip match --resume/);

    const [standings, duel] = jsonLines((await tableflip(...words, '--resume').exit).stdout).slice(-2);
    expect([standings.type, duel.wins + duel.draws + duel.losses]).toEqual(['standings', 10]);
    const [header, ...lines] = jsonLines(readFileSync(path, 'utf8'));
    const gamesOf = (results) =>
      results.flatMap(({ game, fingerprint }) => (game ? `${game} ${fingerprint}` : [])).sort();
    const players = [`ada=${engine()}`, 'baseline'];
    const { session } = await playMatch({ players, games: 10, seed: header.terms.seed }, { record: true });
    const whole = readFileSync(unwrap(findJournal(session.status.address.tournament)), 'utf8');
    expect(gamesOf(lines)).toEqual(gamesOf(jsonLines(whole)));
    expect(readdirSync(join(home, 'tournaments'))).toHaveLength(2);
  });

  test('plays only the games that are missing, wherever they are', async () => {
    const { matches, report } = await playMatch(
      { players: [], resume: fileWith(readFileSync('test/fixtures/match-v2.jsonl')) },
      { record: true },
    );
    expect(matches.map(({ label }) => label)).toEqual(['game 2', 'game 4']);
    expect(report.duel.pairs.reduce((a, b) => a + b)).toBe(2);
  });

  test('finds the newest unfinished match between the players that are given', async () => {
    freshHome();
    for (const name of ['ada', 'bob']) {
      const settings = { players: [`${name}=baseline`, 'baseline'] };
      await (await startMatch(settings, { record: true })).session.close();
    }
    const { standing } = await playMatch({ players: ['baseline', 'ada=baseline'], resume: 'last' });
    expect(standing('ada').wins + standing('ada').losses).toBe(2);
  });

  test('runs no command that a journal names, and changes no rule', () => {
    const path = fileWith('');
    const journal = readFileSync('test/fixtures/match-v2.jsonl', 'utf8');
    writeFileSync(path, journal.replace('"player":"baseline"', '"player":"run:echo ready"'));
    expect(matchPlan({ players: [], resume: path }).reason).toMatch(/never stored/);
    expect(matchPlan({ players: [], resume: path, games: 6 }).reason).toMatch(/began with --games 4/);
    expect(matchPlan({ players: [], resume: 'test/fixtures/tournament-v1.jsonl' }).reason).toMatch(
      /santorini host/,
    );
  });
});

test('a name stays text in a Markdown and a CSV report', async () => {
  const [markdown, csv] = [fileWith('', 'r.md'), fileWith('', 'r.csv')];
  const players = ['@a|<b>[c](d)=baseline', '-1+2,"x"=baseline'];
  for (const report of [markdown, csv])
    await playMatch({ game: 'tic-tac-toe', players, openingPlies: 0, report });
  const text = readFileSync(markdown, 'utf8');
  expect(text).toContain('| \\@a\\|\\<b\\>\\[c\\](d) | 1 | 1 | 1 | 0 | 1 | 0 |');
  expect(text.match(/^## .*/gm)).toEqual(['## Standings', '## Cross table', '## Conduct']);
  expect(readFileSync(csv, 'utf8').split('\n')).toEqual([
    expect.stringMatching(/^Player,Rank,Score,.*,Worst ms,vs @a.*,"vs -1\+2,""x"""$/),
    expect.stringMatching(/^'@a\|<b>\[c\]\(d\),1,1,1,0,1,0,-\d+,\d+,0,.*,,1$/),
    expect.stringMatching(/^"'-1\+2,""x""",2,1,.*,1,$/),
    '',
  ]);
});

test.each([
  [{ players: ['baseline'] }, /needs 2 to 64 players/],
  [{ players: ['engine:6', 'baseline'] }, /"engine:6" is invalid.*engine:1 to engine:5/],
  [{ players: ['python3 bot.py --depth=3', 'baseline'] }, /run:COMMAND/],
  [{ players: ['run:', 'baseline'] }, /run:COMMAND/],
  [{ players: ['a=engine', 'a=baseline'] }, /two players are named "a"/],
  [{ players: [...BASELINES, 'engine'], sprt: { elo0: 0, elo1: 5 } }, /compares two players/],
  [{ players: BASELINES, report: 'r.txt' }, /\.md or \.csv/],
  [{ players: BASELINES, report: 'no/such/r.md' }, /there is no folder/],
])('%j is refused', (settings, reason) =>
  expect(matchPlan({ game: 'connect4', ...settings }).reason).toMatch(reason),
);
