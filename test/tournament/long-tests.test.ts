import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { matchPlan } from '../../src/plans/match.ts';
import { parseOpenings } from '../../src/records/openings-file.ts';
import { readJournalHeader } from '../../src/tournament/journal.ts';
import { RUNNER_JOURNAL_SCHEMA } from '../../src/tournament/journal-format.ts';
import { fileWith, jsonLines, tableflip } from '../support/command.ts';
import { DUEL, playMatch, workshop } from './programs.ts';

const BASELINES = ['baseline', 'baseline'];
const POSITION = `${'......./'.repeat(5)}..RY...`;
const alwaysPlaying = (move) =>
  `run:while read -r word rest; do case $word in new) echo ready ;; *) echo move ${move} ;; esac; done`;

describe('a duel', () => {
  const duel = ['match', 'connect4', ...BASELINES, '--seed', 1, '--concurrency', 1, '--no-record'];

  test('tells its progress after the line of every tenth game, and fails if it must pass but does not', async () => {
    const flags = ['--games', 20, '--sprt', '0,20', '--require-pass', '--json'];
    const { status, stdout, stderr } = await tableflip(...duel, ...flags).exit;
    const lines = jsonLines(stdout).filter(({ type }) => type !== 'move');
    const { elo, eloLow, eloHigh, llr } = lines.find(({ type }) => type === 'duel');
    expect(lines[11]).toMatchObject({ type: 'progress', games: 10 });
    expect(lines[22]).toMatchObject({ type: 'progress', games: 20, elo, eloLow, eloHigh, llr });
    expect([status, stderr]).toEqual([1, expect.stringContaining('the test did not pass')]);
  });

  test('that passes has status 0', async () => {
    const { status, stdout } = await tableflip(...duel, '--sprt=-300,-200', '--require-pass').exit;
    expect(stdout).toMatch(/\nAfter 10 games, baseline against baseline-2: \+\d+ =\d+ -\d+, Elo .*, LLR /);
    expect([status, stdout]).toEqual([0, expect.stringContaining('The test passed')]);
  });

  test('does not pass because its output was closed', async () => {
    const app = tableflip(...duel, '--sprt', '0,1', '--require-pass');
    app.child.stdout.destroy();
    expect((await app.exit).status).toBe(1);
  });

  test('cannot be required to pass without a test', () => {
    expect(matchPlan({ game: 'connect4', players: BASELINES, requirePass: true }).reason).toContain('--sprt');
  });
});

describe('a file of openings', () => {
  const read = (text, game = 'connect4') => parseOpenings(text, { game, maxCount: 5, maxPlies: 300 });
  const movesIn = (text) => unwrap(read(text)).openings.map(({ moves }) => moves.join(''));

  test.each([
    'D D C\nA B G\n',
    'Connect 4 openings\r\n\r\n# sharp\r\nd,d,c,,\r\n"A";"B";"G" # quiet\r\n',
    '443\n127',
    '332\n016',
    '1. D D 2. C\n1. A B 2. G\n',
    '1. D D C\n2. A B G\n',
    '[Event "x"]\n\n1. D D\n2. C *\n\n[Event "y"]\n\n1. A B\n2. G *\n',
  ])('is read as people write it: %j', (text) => expect(movesIn(text)).toEqual(['DDC', 'ABG']));

  test('may have positions, drawn or as words, and moves after them', () => {
    const drawn = POSITION.replaceAll('/', '\n');
    expect(unwrap(read(`${POSITION} E\nD\n\n${drawn}\n`)).openings).toEqual([
      { from: POSITION, moves: ['E'] },
      { moves: ['D'] },
      { from: POSITION, moves: [] },
    ]);
  });

  test.each([
    ['D\n\nD Z\n', /^line 3: .*Z/],
    ['D\nA B A B A B A\n', /^line 2: the game is over/],
    ['D\nsomething else\n', /^line 2: /],
    ['# none\n', /no openings/],
    ['D\n'.repeat(6), /more than 5/],
  ])('is refused for %j', (text, reason) => expect(read(text).reason).toMatch(reason));

  test('makes no repeats of games that have the same moves from different starts', async () => {
    const openings = fileWith(`${POSITION}\n${POSITION.replace('RY', 'YR')}`);
    const { matches, report } = await playMatch({
      players: [alwaysPlaying('A'), alwaysPlaying('G')],
      openings,
    });
    expect(matches[2].moves).toEqual(matches[0].moves);
    expect(report).toMatchObject({ gamesDone: 4, repeatedGames: 0 });
  });

  test.each([
    [5, `${'0'.repeat(36)}/1/a1,b2/c3,f6`, /line 1: its board is of another size/],
    [6, `${'0'.repeat(25)}/2/b3,d3/-`, /line 1: its board is of another size/],
    [6, 'b3d3 c2c4', /line 1: move 1: .*name one field/],
    [5, 'b3d3 c2f4', /line 1: move 2: f4 is off the 5x5 board/],
  ])('must fit --size %i, which %s does not', (size, line, reason) => {
    const settings = { game: 'santorini', players: BASELINES, size, openings: fileWith(line) };
    expect(matchPlan(settings).reason).toMatch(reason);
  });

  test('makes repeats of games that differ only in the order of a placement', async () => {
    const openings = fileWith('b3d3 c2c4\nd3b3 c4c2');
    const players = [`a=${alwaysPlaying('a1')}`, `b=${alwaysPlaying('a1')}`];
    const { report } = await playMatch({ game: 'santorini', size: 5, players, openings });
    expect(report).toMatchObject({ gamesDone: 4, repeatedGames: 2 });
  });

  test('is read from a journal of version 3, and played on from where it stopped', async () => {
    const resume = fileWith(readFileSync('test/fixtures/match-v3-openings.jsonl'), 'tournament.jsonl');
    const { matches } = await playMatch({ players: [], resume });
    expect(matches).toHaveLength(7);
    expect(matches[0].moves.slice(0, 4)).toEqual(['A', 'B', 'G', 'E']);
    expect(matches[0].clocks.first.fullMs).toBe(5000);
  });

  test('gives each opening to both seats', async () => {
    const { matches } = await playMatch({ players: BASELINES, openings: fileWith(`A B\n${POSITION}\n`) });
    const starts = matches.map(({ setup, plies }) => [
      setup.from,
      plies.filter(({ by }) => by === 'unknown').length,
    ]);
    expect(starts).toEqual([
      [undefined, 2],
      [undefined, 2],
      [POSITION, 0],
      [POSITION, 0],
    ]);
    expect(matches[1].moves.slice(0, 2)).toEqual(['A', 'B']);
  });

  test('is kept, with the clock, by a journal of a version that 0.2.0 refuses', async () => {
    const { finish, journalOf } = workshop();
    // They make the journal's first line longer than the 64 kB that are read at first.
    const file = fileWith(`${POSITION} A B\n${POSITION} C D\n`.repeat(450));
    const first = await finish([
      ...DUEL.with(2, 'baseline').with(3, 'baseline'),
      '--openings',
      file,
      '--clock',
      '60+1',
      '--games',
      4,
    ]);
    const path = journalOf(first.listening.tournament);
    expect(unwrap(readJournalHeader(path, RUNNER_JOURNAL_SCHEMA))).toMatchObject({
      version: 3,
      terms: { clock: { startMs: 60_000, incrementMs: 1000 } },
    });
    writeFileSync(path, `${readFileSync(path, 'utf8').split('\n', 3).join('\n')}\n`);
    const again = (openings) => matchPlan({ players: [], resume: path, openings });
    expect(again(file).ok).toBe(true);
    expect(again(fileWith('A B')).reason).toContain('began with other openings');
    rmSync(file);
    expect((await finish(['match', '--resume', '--concurrency', 1])).result.moves).toEqual(
      first.result.moves,
    );
  });
});

describe('a clock', () => {
  /** It plays one column, and takes any line that it does not know for a `go`. */
  const engine = (ready, column, pause = ':') =>
    `run:while read -r word rest; do case $word in new) echo ${ready} ;; ${ready.endsWith('clock') ? 'clock) ;;' : ''} *) ${pause}; echo move ${column} ;; esac; done`;
  const settings = { games: 1, openingPlies: 0 };

  test('is told to an engine that asks, and any engine is given a share of it', async () => {
    const players = [`a=${engine('ready clock', 'A')}`, `b=${engine('ready', 'B')}`];
    const { matches } = await playMatch({
      ...settings,
      players,
      clock: { startMs: 600_000, incrementMs: 100_000 },
    });
    const [{ log, result }] = matches;
    const sent = (name) => log.filter(({ from }) => from === `to ${name}`).map(({ text }) => text.split(' '));
    const near = (seconds) => expect.toSatisfy((ms) => Math.abs(ms - seconds * 1000) < 5000);
    expect(result).toMatchObject({ winner: 'first', cause: 'line' });
    expect(sent('a').slice(0, 3)).toEqual([
      ['clock', near(600), near(600), '100000'],
      ['go', near(130)],
      ['clock', near(700), near(700), '100000'],
    ]);
    expect(sent('b').map(([word]) => word)).toEqual(['go', 'go', 'go']);
  });

  test('runs out over several moves, each of which would be in time', async () => {
    const players = [engine('ready', 'A', 'sleep 0.4'), engine('ready', 'B')];
    const { matches } = await playMatch({ ...settings, players, clock: { startMs: 100, incrementMs: 0 } });
    expect(matches[0].result.forfeit).toMatchObject({ seat: 'first', cause: 'time' });
  });

  test('does not run while --pace holds a move back', async () => {
    const started = performance.now();
    const clock = { startMs: 60_000, incrementMs: 0 };
    const { matches } = await playMatch({
      ...settings,
      game: 'tic-tac-toe',
      players: BASELINES,
      clock,
      pace: 100,
    });
    const [{ plies }] = matches;
    expect(performance.now() - started).toBeGreaterThan(plies.length * 95);
    expect(plies[0].clockMs).toBeGreaterThan(60_000 - 95);
  });
});
