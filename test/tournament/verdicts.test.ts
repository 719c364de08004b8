import { copyFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { loadTournament } from '../../src/tournament/journal.ts';
import { RUNNER_JOURNAL_SCHEMA } from '../../src/tournament/journal-format.ts';
import { HABIT_BOT } from '../santorini/support.ts';
import { fileWith, jsonLines } from '../support/command.ts';
import { CENTRE, DUEL, LEFT, workshop } from './programs.ts';

const duel = (a, b, ...flags) => ['match', 'connect4', a, b, '--seed', 1, '--concurrency', 1, ...flags];
const resultsIn = (lines) => lines.filter(({ type }) => type === 'result');

describe.skipIf(process.platform === 'win32')('through real programs,', () => {
  test.each([
    ['a typo', 'connect4', 'run:sh new/bot.sh', 'run:sh typo.sh', /there is no typo\.sh in /],
    ['two missing programs', 'connect4', 'run:./a', 'run:./b', /a cannot start.*; b cannot start/],
    ['a tcp: bot that never connects', 'santorini', 'baseline', 'tcp:exit 4', /status 4 before it connected/],
    [
      'an arena: bot that never listens',
      'connect4',
      'baseline',
      'arena:exit 4',
      /status 4 before it listened/,
    ],
  ])('%s gives the cause and no verdict', async (_, game, a, b, cause) => {
    const { finish, linesOf } = workshop();
    const end = await finish(['match', game, a, b, '--sprt', '0,20']);
    expect(end).toMatchObject({ status: 1, error: { message: expect.stringMatching(cause) } });
    expect(end.standings).toMatchObject({ noVerdict: 'absent', openGames: 100_000, strongest: null });
    expect(end.stdout).not.toMatch(/"elo"|"duel"|"result"/);
    expect(linesOf(end.listening.tournament)).toHaveLength(1);
  });

  test('a program that gets ready but never moves fails a test, and passes nobody', async () => {
    const end = await workshop().finish(
      duel('run:sh new/bot.sh', 'run:sh old/bot.sh dies', '--sprt', '0,200'),
    );
    expect(end).toMatchObject({
      status: 1,
      duel: { verdict: null, noVerdict: 'forfeits', forfeits: end.duel.wins },
    });
  });

  test('an absent program joins its field once it is mended, by a bare --resume', async () => {
    const { finish, write, linesOf } = workshop();
    const words = duel('run:sh new/bot.sh', 'late=run:sh late.sh').toSpliced(2, 0, 'baseline');
    const first = await finish(words);
    expect(first).toMatchObject({ status: 0, standings: { absent: ['late'], openGames: 4 } });
    write('late.sh', LEFT);
    const { standings } = await finish([...words, '--resume']);
    expect(standings).toMatchObject({ absent: [], openGames: 0, changed: [], forfeits: 0 });
    expect(resultsIn(linesOf(first.listening.tournament))).toHaveLength(6);
  });

  test.each([
    ['the same', LEFT, []],
    ['other', CENTRE, ['old']],
  ])(
    'a program that is rebuilt in mid-match, with %s code, loses no game by it',
    async (_, order, changed) => {
      const { start, folder, write, home, tournaments } = workshop();
      const app = start([...duel('baseline', 'old=run:sh old/bot.sh once', '--games', 100_000), '--json']);
      await app.played(2);
      renameSync(join(folder, 'old'), join(folder, 'gone'));
      const logs = join(home, 'tournaments', tournaments()[0]);
      await vi.waitUntil(() => readdirSync(logs).some((name) => name.endsWith('.log')), 20_000);
      write('old/bot.sh', order);
      await app.played(app.printed.stdout.split('"type":"result"').length + 2);
      app.child.kill('SIGKILL');
      await app.exit;
      const { table } = unwrap(loadTournament(logs, RUNNER_JOURNAL_SCHEMA));
      expect([table.conduct.forfeitedGames, table.programs.changed.size]).toEqual([0, changed.length]);
    },
  );

  test('--resume goes on only with the same programs, unless the journal is named', async () => {
    const { finish, killAfter, write, journalOf, home } = workshop();
    const of = (folder) => duel(`run:sh ${folder}/bot.sh`, 'baseline', '--games', 100);
    const [strong, weak] = [await killAfter(2, of('new')), await killAfter(2, of('old'))];
    const weakJournal = readFileSync(journalOf(weak), 'utf8');
    expect((await finish([...of('new'), '--resume'])).listening.tournament).toBe(strong);

    const elsewhere = await finish([...of('old'), '--resume', weak], `cd "${home}"`);
    expect(elsewhere).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no old\/bot\.sh in .*folder/),
    });
    write('old/bot.sh', CENTRE);
    const refused = await finish([...of('old'), '--resume']);
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('old/bot.sh has changed') });
    expect(readFileSync(journalOf(weak), 'utf8')).toBe(weakJournal);

    const { status, standings } = await finish([...of('old'), '--resume', weak]);
    expect([status, standings]).toMatchObject([
      0,
      { changed: ['bot'], noVerdict: 'changed', strongest: null },
    ]);
    expect(standings.conclusion).toContain('The program of bot changed');
  });

  test('a host that goes on from another folder leaves its journal as it is', async () => {
    const { finish, folder, home, journalOf } = workshop();
    copyFileSync(HABIT_BOT, join(folder, 'bot.mjs'));
    const bot = `ada="${process.execPath}" bot.mjs {port} ada none`;
    const words = ['santorini', 'host', '--port', 0, '--house', 'baseline', '--max-turns', 2, '--bot', bot];
    const { listening, standings } = await finish(words, `cd "${home}"`);
    expect(standings).toMatchObject({ absent: ['ada'], openGames: 1, noVerdict: 'absent' });
    const journal = journalOf(listening.tournament);
    expect((await finish([...words, '--resume', 'last'])).standings).toMatchObject({
      openGames: 0,
      changed: [],
    });

    const unfinished = readFileSync(journal, 'utf8').replace('{"type":"end"}\n', '');
    writeFileSync(journal, unfinished);
    const elsewhere = await finish([...words, '--resume', listening.tournament], `cd "${home}"`);
    expect(elsewhere).toMatchObject({ status: 1, stderr: expect.stringContaining('no bot.mjs in') });
    expect(readFileSync(journal, 'utf8')).toBe(unfinished);
  });

  test.each([
    [0, 2, 4],
    [1, 14, 5],
  ])(
    'with %i opening plies, players with no random choices get no verdict',
    async (plies, different, advised) => {
      const end = await workshop().finish([...DUEL, '--sprt', '0,20', '--opening-plies', plies]);
      const { wins, draws, losses, repeatedGames, ...rest } = end.duel;
      expect(rest).toMatchObject({ players: ['bot-new', 'bot-old'], verdict: null, noVerdict: 'repeats' });
      expect(wins + draws + losses - repeatedGames).toBe(different);
      expect(end.standings.conclusion).toContain(`start again with --opening-plies ${advised}.`);
    },
  );

  test('of several commands that resume at one moment, one runs', async () => {
    const { finish, killAfter, linesOf } = workshop();
    const words = [...DUEL, '--games', 200];
    const name = await killAfter(1, words);
    const ends = await Promise.all([1, 2, 3].map(() => finish([...words, '--resume', name])));
    expect(ends.filter(({ result }) => result)).toHaveLength(1);
    expect(resultsIn(linesOf(name))).toHaveLength(200);
  });

  test('a full disk gives no command to go on', async () => {
    const app = workshop().start([...DUEL, '--games', 100_000], 'ulimit -f 0');
    await vi.waitUntil(() => app.printed.stdout.includes('Connect 4,'), 30_000);
    app.child.kill('SIGINT');
    const { stdout, stderr } = await app.exit;
    expect(stdout).toContain('Standings after');
    expect(stdout).not.toContain('--resume');
    expect(stderr).toMatch(/^tableflip: records cannot be written.*This run cannot be resumed\n/);
  });

  test.skipIf(process.platform !== 'linux')(
    'an engine that fails is a failure, and is not rated',
    async () => {
      // Each instance of WebAssembly reserves 10 GB of addresses.
      const end = await workshop().finish(duel('engine', 'advanced', '--games', 20), 'ulimit -v 16000000');
      expect(end).toMatchObject({
        status: 1,
        error: { message: expect.stringMatching(/cannot play: .*failed/) },
      });
      expect(end.stdout).not.toMatch(/"elo"|"result"/);
    },
  );

  test('play waits for a reader, off the clocks', async () => {
    const { start, linesOf, tournaments } = workshop();
    const app = start([...DUEL, '--games', 100_000, '--time', 1, '--json']);
    await app.played(1);
    app.child.stdout.pause();
    const games = () => resultsIn(linesOf(tournaments()[0]));
    let before = 0;
    // Longer than the time after which a move forfeits.
    const hasStopped = () => {
      const earlier = before;
      before = games().length;
      return before === earlier;
    };
    await vi.waitUntil(hasStopped, { timeout: 50_000, interval: 1200 });
    expect(before).toBeLessThan(2000);
    app.child.stdout.resume();
    await app.played(before + 5);
    expect(games().filter(({ forfeit }) => forfeit)).toEqual([]);
  });

  test("replay lists a journal's games", async () => {
    const { finish, start, journalOf } = workshop();
    await finish(DUEL);
    const { listening } = await finish([...DUEL, '--games', 4]);
    const { stdout } = await start(['replay', journalOf(listening.tournament), '--json']).exit;
    expect(jsonLines(stdout)).toMatchObject(Array(4).fill({ type: 'record', game: 'connect4' }));
  });

  test('a match that is broken in every way, in a random order, ends as an unbroken one does', async () => {
    const { finish, killAfter, write, folder, linesOf } = workshop();
    const random = seededRandom(1);
    const upTo = (most) => 1 + Math.floor(random() * most);
    const words = [...DUEL, '--sprt', '0,60'];
    const unbroken = await finish([...words, '--no-record']);
    const name = await killAfter(upTo(6), words);
    const resume = [...words, '--resume', name];
    const faults = [
      () => killAfter(upTo(6), resume),
      async () => {
        renameSync(join(folder, 'old'), join(folder, 'gone'));
        const end = await finish(resume);
        renameSync(join(folder, 'gone'), join(folder, 'old'));
        return end;
      },
      async () => {
        write('old/bot.sh', CENTRE);
        const end = await finish([...words, '--resume']);
        write('old/bot.sh', LEFT);
        return end;
      },
      () => Promise.allSettled([killAfter(upTo(6), resume), killAfter(upTo(6), resume)]),
      () => finish(resume, `ulimit -f ${upTo(12)}`),
    ];
    while (faults.length > 0) {
      const { duel: verdict } = await faults.splice(upTo(faults.length) - 1, 1)[0]();
      if (verdict?.verdict) expect(verdict).toEqual(unbroken.duel);
    }
    expect(unbroken.duel.verdict).not.toBeNull();
    expect((await finish(resume)).duel).toEqual(unbroken.duel);
    expect(resultsIn(linesOf(name))).toHaveLength(
      unbroken.duel.wins + unbroken.duel.draws + unbroken.duel.losses,
    );
  });

  describe('stored journals:', () => {
    const copyOf = (name) => fileWith(readFileSync(`test/fixtures/${name}.jsonl`), 'tournament.jsonl');

    test('version 2 goes on under its numbered names, and its forfeits for absence are played after all', async () => {
      const { standings } = await workshop().finish([...DUEL, '--resume', copyOf('match-v2-absent')]);
      expect(standings).toMatchObject({ forfeits: 0, changed: [], standings: [{}, {}] });
      expect(standings.standings.map(({ name }) => name).sort()).toEqual(['bot', 'bot-2']);
    });

    test('version 3 of a match keeps its position, and that a program changed', async () => {
      const words = duel('run:sh new/bot.sh', 'baseline', '--resume', copyOf('match-v3'));
      const { result, duel: end } = await workshop().finish(words);
      expect(result.from).toBe('......./......./......./......./...Y.../...R...');
      expect([end.wins + end.draws + end.losses, end.changed]).toEqual([4, ['bot']]);
    });

    test("version 3 of a host knows its bot's program", async () => {
      const bot = `ada="${process.execPath}" "${resolve(HABIT_BOT)}" {port} ada none`;
      const words = ['santorini', 'host', '--port', 0, '--bot', bot, '--resume', copyOf('tournament-v3')];
      expect((await workshop().finish(words)).standings).toMatchObject({ changed: ['ada'], openGames: 0 });
    });
  });
});
