import { expect, test } from 'vitest';
import { gradingEvent } from '../../src/net/site/grading.ts';

const card = (game, score) => ({
  game,
  score,
  max: 4,
  battles: [{ id: 'a', case: 'C_AI_DUP', score, max: 4 }],
});
const gradebookOf = (...cards) => gradingEvent(cards, [], 'ada').overview.tables[0];

test("a site's gradebook has a column for each case of one game, or else for each game", () => {
  expect(gradebookOf(card('connect4', 4)).header).toContain('C_AI_DUP');
  const { header, rows } = gradebookOf(card('connect4', 4), card('quoridor', 1), card('quoridor', 2));
  expect(header.slice(0, 5)).toEqual(['Bot', 'Score', 'Max', 'Connect 4', 'Quoridor']);
  expect(rows[0].slice(1, 5).map(Number)).toEqual([7, 12, 4, 3]);
});
