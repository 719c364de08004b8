// Moves and sides as the Quoridor Text Protocol writes them. White starts on e1, and a wall is named by the upper left
// of its four squares, so `e3 horizontal` is our `e2h`.

import type { Move, Seat } from '../rules.ts';
import { formatSquare, parseSquare, parseWall, SIZE } from './notation.ts';

export const QTP_COLOURS: Readonly<Record<Seat, string>> = { first: 'white', second: 'black' };

/** Takes the whole word or its first letter, in any case. */
export const parseQtpColour = (word: string): Seat | undefined =>
  /^w(hite)?$/i.test(word) ? 'first' : /^b(lack)?$/i.test(word) ? 'second' : undefined;

/** `e2` or `e3 horizontal`. */
export function formatQtpMove(move: Move): string {
  const wall = parseWall(move);
  if (!wall) return move;
  return `${formatSquare(wall.corner + SIZE)} ${wall.direction === 'h' ? 'horizontal' : 'vertical'}`;
}

/** Takes any case, and a direction's first letter. Undefined if it is no square or wall of the board. */
export function parseQtpMove(text: string): Move | undefined {
  const [, file, row, direction] =
    /^([a-i])([1-9])\s*(h|v|horizontal|vertical)?$/.exec(text.trim().toLowerCase()) ?? [];
  const move = direction ? `${file}${Number(row) - 1}${direction[0]}` : `${file}${row}`;
  return (parseSquare(move) ?? parseWall(move)) === undefined ? undefined : move;
}

/** The command that tells an engine of a move, such as `playwall black e3 horizontal`. */
export const qtpPlayCommand = (seat: Seat, move: Move): string =>
  `${parseWall(move) ? 'playwall' : 'playmove'} ${QTP_COLOURS[seat]} ${formatQtpMove(move)}`;
