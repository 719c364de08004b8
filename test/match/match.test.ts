import { expect, onTestFinished, test } from 'vitest';
import { runClocks } from '../../src/match/game-clocks.ts';
import { Match } from '../../src/match/match.ts';

const newMatch = () => new Match({ id: 'id', game: 'connect4', source: 'local' });

function clockedMatch() {
  const match = newMatch();
  onTestFinished(runClocks(match, { startMs: 600_000, incrementMs: 2000 }));
  return match;
}

test('a move adds the increment to its clock, and starts the other', () => {
  const match = clockedMatch();
  match.play('D', 'person', 500_000);
  expect(match.clocks.first).toEqual({ leftMs: 502_000, fullMs: 600_000 });
  expect(match.clocks.second.since).toBeDefined();
});

test('an undo gives the clocks the time that they had then', () => {
  const match = clockedMatch();
  for (const leftMs of [500_000, 400_000, 300_000, 200_000]) match.play('D', 'person', leftMs);
  match.undo(2);
  expect([match.clocks.first.leftMs, match.clocks.second.leftMs]).toEqual([502_000, 402_000]);
});

test('only the first result counts', () => {
  const match = newMatch();
  match.finish({ winner: 'first', reason: 'on time' });
  match.finish({ winner: null, reason: 'the stream dropped' });
  expect(match.result).toEqual({ winner: 'first', reason: 'on time' });
});

test('the wire log keeps the latest 100 lines, cut to 200 characters', () => {
  const match = newMatch();
  for (let line = 0; line < 150; line++) match.addLogLine({ from: `${line}`, text: 'x'.repeat(1000) });
  expect(match.log).toHaveLength(100);
  expect(match.log[0]).toEqual({ from: '50', text: `${'x'.repeat(200)}…` });
});
