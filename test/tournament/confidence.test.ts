import { expect, test } from 'vitest';
import { seededRandom } from '../../src/engines/random.ts';
import { CrossTable } from '../../src/tournament/cross-table.ts';
import { summariseDuel } from '../../src/tournament/duel.ts';
import { duelScoreLine } from '../../src/tournament/result-tables.ts';
import { isDuelLeadClear } from '../../src/tournament/significance.ts';
import { tournamentView } from '../../src/tournament/view.ts';

const upTo = (last) => Array.from({ length: last + 1 }, (_, index) => index);
const CHANCES = [[1]];
for (let coins = 1; coins <= 200; coins++)
  CHANCES.push(
    upTo(coins).map((heads) => ((CHANCES[coins - 1][heads - 1] ?? 0) + (CHANCES[coins - 1][heads] ?? 0)) / 2),
  );
const chanceOf = (heads, coins) => CHANCES[coins][heads];

// Each test fixes how many games or pairs were drawn, and enumerates the rest. What holds for every such number holds
// for every rate of draws, and every length.

test('equal players are called different in at most 5% of matches with up to 200 decided games', () => {
  const errors = upTo(200).map((decided) =>
    upTo(decided).reduce(
      (total, wins) =>
        total + (isDuelLeadClear({ wins, losses: decided - wins }) ? chanceOf(wins, decided) : 0),
      0,
    ),
  );
  expect(Math.max(...errors)).toBeLessThanOrEqual(0.05);
  expect(Math.min(...errors.slice(100))).toBeGreaterThan(0.03);
});

test('and of matches with up to 100 pairs, however many were won by half a point or by a whole one', () => {
  let worst = 0;
  for (const singles of upTo(100))
    for (const doubles of upTo(100 - singles)) {
      // The test sees only the lead, so it is asked once for each.
      const isClear = [];
      let errors = 0;
      for (let wonOne = 0; wonOne <= singles; wonOne++)
        for (let wonBoth = 0; wonBoth <= doubles; wonBoth++) {
          const lead = wonOne + 2 * wonBoth;
          if (isClear[lead] === undefined) {
            const pairs = [doubles - wonBoth, singles - wonOne, 20, wonOne, wonBoth];
            isClear[lead] = isDuelLeadClear({ wins: 0, losses: 0, pairs });
          }
          if (isClear[lead]) errors += chanceOf(wonOne, singles) * chanceOf(wonBoth, doubles);
        }
      worst = Math.max(worst, errors);
    }
  expect(worst).toBeLessThanOrEqual(0.05);
  expect(worst).toBeGreaterThan(0.049);
});

const OPTIONS = { players: ['ada', 'bob'], isPaired: true };

test.each([12, 16, 20, 38, 40, 60])(
  "a duel's own interval leaves out 0 in at most 5% of matches of %i games",
  (games) => {
    let errors = 0;
    const count = games / 2;
    for (const decided of upTo(count))
      for (const won of upTo(decided)) {
        const pairs = [decided - won, 0, count - decided, 0, won];
        const wins = 2 * won + count - decided;
        const { eloLow, eloHigh } = summariseDuel({ wins, draws: 0, losses: games - wins, pairs }, OPTIONS);
        if (eloLow > 0 || eloHigh < 0) errors += chanceOf(decided, count) * chanceOf(won, decided);
      }
    expect(errors).toBeLessThanOrEqual(0.05);
    expect(errors).toBeGreaterThan(0.01);
  },
);

test("a long duel has fastchess' figures, and repeats add no certainty to them", () => {
  const counts = { wins: 250, draws: 172, losses: 158, pairs: [34, 54, 63, 64, 75] };
  const options = { ...OPTIONS, sprt: { elo0: 0, elo1: 10 } };
  const { elo, eloLow, eloHigh, los, llr } = summariseDuel(counts, options);
  expect([elo, (eloHigh - eloLow) / 2]).toEqual([expect.closeTo(55.58, 1), expect.closeTo(27.65, 0.5)]);
  const twice = {
    wins: 500,
    draws: 344,
    losses: 316,
    pairs: counts.pairs.map((n) => 2 * n),
    repeatedGames: 580,
  };
  expect(summariseDuel(twice, options)).toMatchObject({ elo, eloLow, eloHigh, los, llr });
});

test("a spectator's line has the score first, and figures only once they say something", () => {
  const lineOf = (wins, losses) =>
    duelScoreLine(summariseDuel({ wins, draws: 0, losses, pairs: [] }, OPTIONS));
  expect([lineOf(0, 0), lineOf(1, 1), lineOf(1, 3)]).toEqual([
    'ada against bob',
    'ada and bob are level at 1–1',
    'bob leads ada 3–1',
  ]);
  expect(lineOf(15, 5)).toMatch(/^ada leads bob 15–5\. For ada: Elo \+191 \(/);
});

function fieldView(size, games, winnerOf) {
  const table = new CrossTable(size);
  for (let a = 0; a < size; a++)
    for (let b = a + 1; b < size; b++)
      for (let game = 0; game < games; game++) table.add([a, b], winnerOf(a, b, game));
  const entrants = upTo(size - 1).map((id) => ({ name: `p${id}` }));
  return tournamentView({ entrants, table, gamesPerPairing: games }, 1, true);
}

test('a field that is won 21–1 ahead of 13–9 names its winner, and calls it the strongest', () => {
  // The winner drops a game to the last player. The second takes both games from three players, and one from the rest.
  const view = fieldView(12, 2, (a, b, game) =>
    game === 0 || (a === 0 && b < 11) || (a === 1 && b < 5) ? 'first' : 'second',
  );
  expect(view.conclusion).toBe(
    'p0 won with 21 points, ahead of p1 with 13. p0 is the strongest (95% confidence).',
  );
});

test.each([
  [3, 4, 0],
  [3, 30, 0],
  [4, 10, 0.5],
  [8, 2, 0],
])(
  'in a field of %i with %i games a pairing and %f draws, one of two equal leaders is seldom called strongest',
  (size, games, draws) => {
    // The others are much weaker, which is the worst case: the leader has only one rival.
    const random = seededRandom(size + games);
    const winnerOf = (a, b) =>
      random() < draws ? 'draw' : random() < (a < 2 && b >= 2 ? 0.8 : 0.5) ? 'first' : 'second';
    const called = upTo(999).filter(() => fieldView(size, games, winnerOf).strongest);
    expect(called.length).toBeLessThanOrEqual(50);
  },
);

test("an absent player changes nobody's rating", () => {
  const ratingsWith = (...more) => {
    const entrants = [{ name: 'ada' }, { name: 'bob' }, { name: 'cy' }, ...more];
    const table = new CrossTable(entrants.length);
    for (const seats of ['01', '01', '12', '20']) table.add([...seats].map(Number), 'first');
    // A bot that has left a host loses by default.
    if (more.length > 0)
      table.addResult({
        first: 1,
        second: 3,
        game: 1,
        winner: 'first',
        cause: 'absent',
        reason: '',
        forfeit: { seat: 'second', cause: 'absent' },
      });
    const { standings } = tournamentView({ entrants, table, gamesPerPairing: 2 }, 1, true);
    return Object.fromEntries(
      standings.map(({ name, elo, eloLow }) => [name, elo === undefined ? undefined : [elo, eloLow]]),
    );
  };
  expect(ratingsWith({ name: 'dee' }, { name: 'eve', absence: 'it crashed' })).toEqual(ratingsWith());
});
