// Grows the opening book: npx tsx scripts/connect4-book.ts <trap plies> <win plies> <all plies>
// The book keeps every costly result met on the way, so a stopped run resumes by reading it.
import { z } from 'zod';
import { Board } from '../src/engines/connect4/board.ts';
import { FIRST_LOOK_PLIES } from '../src/engines/connect4/engine.ts';
import { Kernel } from '../src/engines/connect4/kernel.ts';
import { preparedColumn } from '../src/engines/connect4/prepared.ts';
import { Root } from '../src/engines/connect4/root.ts';
import { findTraps } from '../src/engines/connect4/traps.ts';
import { combine, keyOf, readBook, writeBook } from './connect4-records.ts';

const TABLE_MEGABYTES = 512;
const SAVE_EVERY_MS = 30_000;

const plies = z.coerce.number().int().nonnegative();
const [trapPlies, winPlies, allPlies] = z.tuple([plies, plies, plies]).parse(process.argv.slice(2));

const records = new Map(Array.from(readBook(), (record) => [keyOf(record), record]));
let savedAt = Date.now();

const kernel = new Kernel(TABLE_MEGABYTES, (record) => {
  records.set(keyOf(record), combine(record, records.get(keyOf(record)) ?? record));
  if (Date.now() - savedAt > SAVE_EVERY_MS) save();
});
kernel.useBook(true);

function save(): void {
  writeBook(records.values());
  savedAt = Date.now();
}

function finishPly(kind: string, ply: number, positions: number): void {
  save();
  const seconds = Math.round(process.cpuUsage().user / 1e6);
  console.log(
    `${kind}, ply ${ply}: ${positions} positions; ${records.size} records after ${seconds} s of CPU`,
  );
}

/** The unfinished positions one move on, each once. */
function successors(boards: readonly Board[]): Board[] {
  const next = boards.flatMap((board) => board.columns().map((column) => board.play(column)));
  const distinct = new Map(next.map((board) => [board.key, board]));
  return [...distinct.values()].filter((board) => board.finalScore() === undefined && !board.canWin());
}

/** The position after the engine's move. Past `winPlies` a won one needs no more: its proof is in the book. */
function afterOwnMove(board: Board): Board[] {
  const root = new Root(kernel, board);
  root.lookAhead(FIRST_LOOK_PLIES);
  root.findResult();
  let trap: Board | undefined;
  const prepared = preparedColumn(board);
  if (prepared !== undefined) return [board.play(prepared)];
  if (root.upper <= 0) {
    findTraps(root, ({ after }) => {
      trap = after;
    });
  } else if (board.ply > winPlies) return [];
  if (!trap) root.findScore();
  return [trap ?? root.ranked()[0].after];
}

let [toMove, waiting] = [[Board.EMPTY], [Board.EMPTY]];
for (let ply = 0; ply <= Math.max(trapPlies, winPlies); ply++) {
  const answered = toMove.flatMap(afterOwnMove);
  finishPly("the engine's games", ply, toMove.length);
  [toMove, waiting] = [successors(waiting), answered];
}

for (let ply = 0, boards = [Board.EMPTY]; ply <= allPlies; ply++, boards = successors(boards)) {
  for (const board of boards) new Root(kernel, board).findScore();
  finishPly('all games', ply, boards.length);
}
