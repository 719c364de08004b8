// Moves and sides as the Quoridor Text Protocol writes them. White starts on e1, and a wall is named by the upper left
// of its four squares, so `e3 horizontal` is our `e2h`.

import { fail, ok, type Result } from '../../common/result.ts';
import type { Move, Seat } from '../rules.ts';
import {
  fileOf,
  formatSquare,
  formatWall,
  parseSquare,
  parseWall,
  rowOf,
  SIZE,
  type Square,
} from './notation.ts';
import { QuoridorPosition } from './quoridor.ts';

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

/** The squares that a pawn steps on, along its row to the file `via`, along that file, and along the last row. */
function walk(from: Square, to: Square, via = fileOf(to)): Square[] {
  const squares: Square[] = [];
  let at = from;
  for (const stop of [rowOf(from) * SIZE + via, rowOf(to) * SIZE + via, to])
    while (at !== stop) {
      at += Math.sign(stop - at) * (rowOf(at) === rowOf(stop) ? 1 : SIZE);
      squares.push(at);
    }
  return squares;
}

/**
 * The commands that begin a game. QTP has none for a position, but either side may move at any time. So the pawns walk
 * to their squares over the empty board, and then each side places as many walls as it lacks.
 */
export function qtpSetupCommands({ pawns, walls, reserves }: QuoridorPosition): Result<string[]> {
  const wallsEach = (walls.length + reserves.first + reserves.second) / 2;
  if (!Number.isInteger(wallsEach) || wallsEach < Math.max(reserves.first, reserves.second))
    return fail('in QTP both sides begin with as many walls, which these counts do not allow');
  const start = new QuoridorPosition().pawns;
  const file = fileOf(pawns.second);
  const direct = walk(start.second, pawns.second);
  const second = direct.includes(pawns.first)
    ? walk(start.second, pawns.second, file > 0 ? file - 1 : 1)
    : direct;
  return ok([
    `boardsize ${SIZE}`,
    'clear_board',
    `walls ${wallsEach}`,
    ...walk(start.first, pawns.first).map((square) => qtpPlayCommand('first', formatSquare(square))),
    ...second.map((square) => qtpPlayCommand('second', formatSquare(square))),
    ...walls.map((wall, index) =>
      qtpPlayCommand(index < wallsEach - reserves.first ? 'first' : 'second', formatWall(wall)),
    ),
  ]);
}
