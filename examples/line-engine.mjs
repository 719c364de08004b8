// A Connect 4 engine for `tableflip match`. It wins when it can, and otherwise plays at random. Change `choose` to
// make it yours. The protocol is in docs/formats/line-protocol.md.
//
//   tableflip match connect4 'run:node line-engine.mjs' baseline --games 100
import { createInterface } from 'node:readline';

const COLUMNS = ['A', 'B', 'C', 'D', 'E', 'F', 'G'];
const ROWS = 6;
const DIRECTIONS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
];

/** `board[column]` lists its discs from the bottom. A disc, and `me`, is 0 for the first player and 1 for the second. */
function choose(board, me) {
  const open = [...board.keys()].filter((column) => board[column].length < ROWS);
  const win = open.find((column) => wins(board, column, me));
  return win ?? open[Math.floor(Math.random() * open.length)];
}

/** Whether a disc dropped in this column gives the player four in a row. */
function wins(board, column, player) {
  const row = board[column].length;
  const run = (right, up) => {
    let length = 0;
    while (board[column + right * (length + 1)]?.[row + up * (length + 1)] === player) length++;
    return length;
  };
  return DIRECTIONS.some(([right, up]) => run(right, up) + run(-right, -up) >= 3);
}

/** A position is six rows from the top, with `/` between them. R is the first player's disc, and Y the second's. */
function boardOf(position = '') {
  const rows = position.split('/').reverse();
  return COLUMNS.map((_, column) => rows.map((row) => 'RY'.indexOf(row[column])).filter((disc) => disc >= 0));
}

let start;

// Print your own notes with console.error. They are kept beside the records.
for await (const line of createInterface({ input: process.stdin })) {
  // `new GAME [POSITION]`, or `go MILLISECONDS MOVES...`
  const [request, , ...rest] = line.split(' ');
  if (request === 'new') {
    [start] = rest;
    console.log('ready');
  }
  if (request !== 'go') continue;
  const board = boardOf(start);
  const toMove = () => board.flat().length % 2;
  for (const move of rest) board[COLUMNS.indexOf(move)].push(toMove());
  console.log(`move ${COLUMNS[choose(board, toMove())]}`);
}
