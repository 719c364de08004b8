import { type BoardText, listSentence } from '../board-text.ts';
import { SEATS } from '../rules.ts';
import { fileOf, formatSquare, formatWall, rowOf, SIZE, type Square } from './notation.ts';
import type { QuoridorPosition } from './quoridor.ts';

const SYMBOLS = { first: 'A', second: 'B' };
const GOALS = { first: SIZE, second: 1 };
const LEFT = 3;
const PITCH = 4;

/** Each row of squares has a row under it for the walls. The last of those names the files. */
export function quoridorText(position: QuoridorPosition): BoardText {
  const { pawns, walls } = position;
  const rows = Array.from({ length: 2 * SIZE }, () => Array<string>(LEFT + SIZE * PITCH).fill(' '));
  const write = (square: Square, right: number, up: number, text: string) =>
    rows[2 * (SIZE - 1 - rowOf(square)) - up]?.splice(
      LEFT + fileOf(square) * PITCH + right,
      text.length,
      ...text,
    );

  for (let square = 0; square < SIZE * SIZE; square++) {
    const [file = '', rank = ''] = formatSquare(square);
    write(square, 0, 0, '.');
    if (fileOf(square) === 0) write(square, -LEFT, 0, rank);
    if (rowOf(square) === 0) write(square, 0, -1, file);
  }
  for (const seat of SEATS) write(pawns[seat], 0, 0, SYMBOLS[seat]);
  for (const { corner, direction } of walls) {
    if (direction === 'h') write(corner, -1, 1, '-'.repeat(2 * PITCH - 1));
    else for (const up of [0, 1, 2]) write(corner, PITCH / 2, up, '|');
  }

  const sentences = SEATS.map(
    (seat) =>
      `${SYMBOLS[seat]} is on ${formatSquare(pawns[seat])} and heads for row ${GOALS[seat]}. Walls left: ${position.wallsLeft(seat)}.`,
  );
  return {
    symbols: SYMBOLS,
    picture: rows.map((row) => row.join('').trimEnd()),
    sentences: [...sentences, listSentence('Walls on the board', walls.map(formatWall))],
  };
}
