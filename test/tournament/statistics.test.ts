import { expect, test } from 'vitest';
import { seededRandom } from '../../src/engines/random.ts';
import { CrossTable } from '../../src/tournament/cross-table.ts';
import { duelLine, signedElo, standingsTable } from '../../src/tournament/result-tables.ts';
import {
  estimateElo,
  logLikelihoodRatio,
  rateField,
  scoreOfElo,
  sprtVerdict,
} from '../../src/tournament/statistics.ts';
import { tournamentView } from '../../src/tournament/view.ts';

const expectNear = (actual, expected) => expect(Math.abs(actual / expected - 1)).toBeLessThan(0.01);

// The expected figures of these three tests are those of fastchess and choix.
test.each([
  [[34, 54, 63, 64, 75], 55.58, 27.65],
  [[96, 111, 136], 40.7, 30.43],
])('the Elo of %j', (counts, expected, margin) => {
  const { elo, eloLow, eloHigh } = estimateElo(counts);
  expectNear(elo, expected);
  expectNear((eloHigh - eloLow) / 2, margin);
});

test('the likelihood of superiority and the log-likelihood ratio', () => {
  expect(estimateElo([96, 111, 136]).los).toBeCloseTo(0.996, 3);
  expectNear(logLikelihoodRatio([223, 9863, 21279, 10037, 246], { elo0: 0.5, elo1: 2.5 }), -3.07);
});

test('the ratings of a field, with no prior', () => {
  const table = new CrossTable(3);
  for (const seats of ['01', '01', '12', '20']) table.add([...seats].map(Number), 'first');
  const [a, b, c] = rateField(table, { priorGames: 0 });
  expectNear(a.elo, 72.9);
  expectNear(b.elo, -72.9);
  expect(c.elo).toBeCloseTo(0);
});

test('a sweep keeps a wide interval, finite ratings and a modest LLR', () => {
  expect(estimateElo([0, 0, 0, 0, 4])).toMatchObject({ eloLow: expect.closeTo(127, 0), eloHigh: Infinity });
  expect(estimateElo([4, 0, 0, 0, 0])).toMatchObject({ eloLow: -Infinity, eloHigh: expect.closeTo(-127, 0) });
  expect(estimateElo([0, 0, 4, 0, 0])).toMatchObject({ elo: 0, los: 0.5, eloHigh: expect.closeTo(225, 0) });
  expectNear(logLikelihoodRatio([0, 0, 0, 0, 10], { elo0: 0, elo1: 20 }), 10 * Math.log(2 * scoreOfElo(20)));
  const table = new CrossTable(3);
  for (const seats of ['01', '02', '12']) table.wins.set(...[...seats].map(Number), 1_000_000);
  expect(rateField(table).map(({ elo }) => Math.round(elo / 1000))).toEqual([3, expect.closeTo(0), -3]);
});

test('a few games near a sweep look no surer than a sweep of as many', () => {
  const [near, sweep] = [estimateElo([0, 0, 0, 1, 1]), estimateElo([0, 0, 0, 0, 2])];
  expect(near.eloLow).toBeLessThan(Math.min(0, sweep.eloLow));
  expect(near.los).toBeLessThan(sweep.los);
});

test('a report rounds a rating as the screen does', () => {
  const { rows } = standingsTable({ standings: [{ elo: -77.5, eloLow: -0.4, eloHigh: 77.5 }] });
  expect([rows[0].slice(-3), signedElo(-77.5)]).toEqual([[-78, 0, 78], '-78']);
});

/** Half points from one game, of which about a fifth are drawn. */
function playGame(score, random) {
  const [draws, roll] = [Math.min(0.2, score, 1 - score), random()];
  return roll < score - draws / 2 ? 2 : roll < score + draws / 2 ? 1 : 0;
}

/** The opening favours one seat, which makes the games of a pair depend on each other. */
function playPair(elo, random) {
  const bias = (random() - 0.5) * 0.4;
  return playGame(scoreOfElo(elo) + bias, random) + playGame(scoreOfElo(elo) - bias, random);
}

const share = (runs, trial) => Array.from({ length: runs }, trial).filter(Boolean).length / runs;

test.each([0, 50, -150])(
  "a duel's interval covers a true Elo of %i in 93 to 97 percent of matches",
  (elo) => {
    const random = seededRandom(1);
    const covered = share(2000, () => {
      const pairs = [0, 0, 0, 0, 0];
      for (let pair = 0; pair < 100; pair++) pairs[playPair(elo, random)]++;
      const { eloLow, eloHigh } = estimateElo(pairs);
      return eloLow <= elo && elo <= eloHigh;
    });
    expect(Math.abs(covered - 0.95)).toBeLessThanOrEqual(0.02);
  },
);

test.each([0, 1])(
  "a field's interval covers the true Elo of player %i in 93 to 97 percent of matches",
  (player) => {
    const [elos, random] = [[150, 30, -60, -120], seededRandom(2)];
    const covered = share(1000, () => {
      const table = new CrossTable(elos.length);
      for (let a = 0; a < elos.length; a++)
        for (let b = 0; b < a; b++)
          for (let game = 0; game < 20; game++)
            table.add([a, b], ['second', 'draw', 'first'][playGame(scoreOfElo(elos[a] - elos[b]), random)]);
      const { eloLow, eloHigh } = rateField(table)[player];
      return eloLow <= elos[player] && elos[player] <= eloHigh;
    });
    expect(Math.abs(covered - 0.95)).toBeLessThanOrEqual(0.02);
  },
);

test.each([
  [0, 'H1'],
  [80, 'H0'],
])(
  'at a true Elo of %i, the SPRT of 0 against 80 accepts %s in at most 5 percent of matches',
  (elo, wrong) => {
    const random = seededRandom(3);
    const known = new Map();
    const verdictOn = (pairs) => {
      const key = pairs.join();
      if (!known.has(key)) known.set(key, sprtVerdict(logLikelihoodRatio(pairs, { elo0: 0, elo1: 80 })));
      return known.get(key);
    };
    const errors = share(1000, () => {
      const pairs = [0, 0, 0, 0, 0];
      while (!verdictOn(pairs)) pairs[playPair(elo, random)]++;
      return verdictOn(pairs) === wrong;
    });
    expect(errors).toBeLessThanOrEqual(0.05);
  },
);

/** The view of a duel in which each letter is a game that ada won, drew or lost. */
function duelView(letters, details = () => ({})) {
  const table = new CrossTable(2);
  for (const [index, letter] of [...letters].entries()) {
    const [first, second] = index % 2 === 0 ? [0, 1] : [1, 0];
    const winner = letter === 'd' ? 'draw' : (letter === 'w') === (first === 0) ? 'first' : 'second';
    table.addResult({ first, second, game: index + 1, winner, reason: '', ...details(index) });
  }
  const entrants = [{ name: 'ada' }, { name: 'bob' }];
  return tournamentView({ entrants, table, gamesPerPairing: letters.length, duel: {} }, 1, true);
}

test.each([
  ['ww', 'ada beat bob 2–0. This shows nothing yet: after 2 games, either player could be the stronger.'],
  [
    'wwwd',
    'ada beat bob 3.5–0.5. This shows nothing yet: after 4 games, either player could be the stronger.',
  ],
  ['wwllwl'.repeat(20) + 'w'.repeat(6), expect.stringMatching(/^ada beat bob 66–60. This shows nothing yet/)],
  ['l'.repeat(8), 'bob beat ada 8–0. bob is stronger than ada, by at least 127 Elo (95% confidence).'],
  [
    'wwwlwdll'.repeat(50),
    expect.stringMatching(/^ada beat bob 225–175. ada is stronger than bob, by \d to \d\d Elo/),
  ],
])('the conclusion of duel %#', (letters, conclusion) =>
  expect(duelView(letters).conclusion).toEqual(conclusion),
);

test('a sweep of the same two games shows nothing', () => {
  expect(duelView('w'.repeat(20), (index) => ({ fingerprint: 1 + (index % 2) })).conclusion).toMatch(
    /^ada beat bob 20–0. This shows nothing yet.* 18 of 20 games repeated an earlier one/,
  );
});

test('pairs, conduct and repeats are counted past 65,536 games', () => {
  const times = { moves: 2, totalMs: 3, worstMs: 2 };
  const { duel, standings, repeatedGames } = duelView('w'.repeat(140_000), (index) => ({
    forfeit: { seat: index % 2 === 0 ? 'second' : 'first', cause: 'time' },
    times: { first: times, second: times },
    fingerprint: 1 + (index % 70_000),
  }));
  expect([duel.pairs, repeatedGames]).toEqual([[0, 0, 0, 0, 70_000], 70_000]);
  expect(standings[1].conduct).toEqual({ forfeits: { time: 140_000 }, meanMs: 1.5, worstMs: 2 });
  expect(duelLine(duel)).toBe('ada against bob: +140000 =0 -0, Elo +∞ (+1704 to +∞), LOS 100.0%');
});

test('the history has the scores after each finished round', () => {
  const table = new CrossTable(3);
  const source = { entrants: ['a', 'b', 'c'].map((name) => ({ name })), table, gamesPerPairing: 1 };
  table.add([1, 2], 'second');
  table.add([2, 0], 'draw');
  expect(tournamentView(source, 3, false)).toMatchObject({
    standings: [{ name: 'c' }, { name: 'a' }, { name: 'b' }],
    history: [
      { round: 1, scores: [1, 0, 0] },
      { round: 2, scores: [1.5, 0.5, 0] },
    ],
  });
});
