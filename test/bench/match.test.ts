import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { appendToLog, resumeLog } from '../../bench/match/log.ts';
import { wallClock } from '../../bench/match/player.ts';
import { createPlayer } from '../../bench/match/players.ts';
import { playGame } from '../../bench/match/referee.ts';
import { formatConduct, formatScore } from '../../bench/match/totals.ts';

const OUTSIDE = `run:"${process.execPath}" test/bench/first-column.mjs`;

async function match(a, b, games, options = {}) {
  const terms = { game: 'connect4', ms: 50, seed: 1, openingPlies: 0, maxPlies: 300, ...options };
  const players = {
    a: await createPlayer(a, terms.game, wallClock),
    b: await createPlayer(b, terms.game, wallClock),
  };
  onTestFinished(() => {
    for (const player of Object.values(players)) player.close?.();
  });
  const records = [];
  for (let index = 0; index < games; index++) records.push(await playGame(terms, players, index));
  return records;
}

it('plays each opening twice with the seats swapped, up to the ply cap', async () => {
  const games = await match('baseline', 'baseline', 4, { game: 'quoridor', openingPlies: 4, maxPlies: 5 });
  const openings = games.map(({ moves }) => moves.slice(0, 4).join());
  expect(openings).toEqual([openings[0], openings[0], openings[2], openings[2]]);
  expect(openings[0]).not.toBe(openings[2]);
  expect(games.map(({ times }) => times.a.length)).toEqual([1, 0, 1, 0]);
  expect(games[0]).toMatchObject({ winner: 'draw', reason: 'the cap of 5 plies' });
});

it('credits a win to the player, whichever seat it had', async () => {
  const games = await match('baseline', 'advanced', 2, { game: 'tic-tac-toe' });
  expect(games[0]).toMatchObject({ winner: 'b', forfeit: false });
  expect(games[1]).toMatchObject({ winner: 'b', forfeit: false });
});

describe('an outside engine', () => {
  it('forfeits by an illegal move', async () => {
    const [game] = await match(OUTSIDE, OUTSIDE, 1);
    expect(game).toMatchObject({ winner: 'b', forfeit: true, reason: 'move 7: column A is full' });
  });

  it('forfeits by exiting, and is started again', async () => {
    const forfeit = { winner: 'a', forfeit: true, reason: expect.stringContaining('exited') };
    expect(await match('baseline', `${OUTSIDE} quit`, 2)).toMatchObject([forfeit, forfeit]);
  });
});

it('refuses an unknown player', async () => {
  await expect(createPlayer('engine:6', 'connect4', wallClock)).rejects.toThrow('"engine:6" is no player');
});

it.each([
  ['aa ab ab aa', '+6 =0 -2  75.0%  Elo +191 (-22 to +404)'],
  ['aa aa aa aa', '+8 =0 -0  100.0%  Elo +∞ (+127 to +∞)'],
  ['bb bb bb bb', '+0 =0 -8  0.0%  Elo -∞ (-∞ to -127)'],
])('scores the pairs %s', (pairs, score) => {
  expect(formatScore([...pairs.replaceAll(' ', '')].map((winner) => ({ winner })))).toBe(score);
});

const record = { winner: 'b', reason: 'exited', forfeit: true, moves: ['D'], times: { a: [90, 130], b: [] } };

it('sums up the times and forfeits of a side', () => {
  expect(formatConduct([record], 'a', 100)).toBe(
    'mean 110.0 ms a move, worst 130.0, worst overshoot 30.0, forfeits 1',
  );
});

it('resumes its own log and no other', () => {
  const path = join(process.env.TABLEFLIP_HOME, 'match.jsonl');
  expect(resumeLog(path, { seed: 1 })).toEqual([]);
  appendToLog(path, record);
  expect(resumeLog(path, { seed: 1 })).toEqual([record]);
  expect(() => resumeLog(path, { seed: 2 })).toThrow('not the log of a match with these settings');
});
