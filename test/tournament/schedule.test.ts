import { expect, test } from 'vitest';
import { CrossTable } from '../../src/tournament/cross-table.ts';
import { pairingsOf, roundCount } from '../../src/tournament/schedule.ts';

test.each([2, 3, 4, 5, 6, 7, 8, 9, 10, 33, 256])(
  '%i players meet once each, with even first seats',
  (size) => {
    const rounds = Array.from({ length: roundCount(size) }, (_, round) => pairingsOf(size, round));
    expect(rounds).toHaveLength(size % 2 ? size : size - 1);
    for (const round of rounds) expect(new Set(round.flat()).size).toBe(size - (size % 2));

    const games = rounds.flat();
    expect(games).toHaveLength((size * (size - 1)) / 2);
    expect(new Set(games.map(([a, b]) => Math.min(a, b) * size + Math.max(a, b))).size).toBe(games.length);
    const firstSeats = Array(size).fill(0);
    for (const [first] of games) firstSeats[first]++;
    expect(Math.max(...firstSeats) - Math.min(...firstSeats)).toBe(size % 2 ? 0 : 1);
  },
);

/** `a>b` is a win for a, `a=b` a draw, and `a-b` a game that neither came to. */
function standingsAfter(names, games) {
  const table = new CrossTable(names.length);
  for (const [first, sign, second] of games.split(' '))
    table.add([names.indexOf(first), names.indexOf(second)], { '>': 'first', '=': 'draw', '-': null }[sign]);
  return table.standings([...names].map((name) => ({ name, isPresent: true })));
}

const order = (standings) => standings.map(({ name }) => name).join('');

test('the game between two tied players outweighs Sonneborn-Berger', () => {
  // a and b have 2 each; a beat the stronger field, but lost to b.
  expect(order(standingsAfter('abcde', 'b>a a>c a>d c>b d>b b>e e>a c>d c>e d>e d>e'))).toBe('cdbae');
});

test('Sonneborn-Berger orders tied players who drew', () => {
  expect(order(standingsAfter('abcd', 'a=b c>a a>d b>c d>b c>d'))).toBe('cbad');
});

test('a row counts wins, draws and losses, and its points against each player in order', () => {
  expect(standingsAfter('abcd', 'b>a b=a a-c')).toMatchObject([
    { name: 'b', score: 1.5, wins: 1, draws: 1, losses: 0, against: [null, 1.5, null, null] },
    { name: 'a', score: 0.5, wins: 0, draws: 1, losses: 2, against: [0.5, null, 0, null] },
    { name: 'c', score: 0, losses: 1, against: [null, 0, null, null] },
    { name: 'd', score: 0, losses: 0 },
  ]);
});
