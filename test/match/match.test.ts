import { expect, test } from 'vitest';
import { Match } from '../../src/match/match.ts';

const newMatch = () => new Match({ id: 'id', game: 'connect4', source: 'local' });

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
