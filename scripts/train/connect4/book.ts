// Grows the opening book, which keeps every result that was costly to find.
import { existsSync } from 'node:fs';
import { Bitboard } from '../../../src/engines/connect4/board.ts';
import { FIRST_LOOK_PLIES } from '../../../src/engines/connect4/engine.ts';
import { Connect4Kernel } from '../../../src/engines/connect4/kernel.ts';
import { preparedColumn } from '../../../src/engines/connect4/prepared.ts';
import { Root } from '../../../src/engines/connect4/root.ts';
import { findTraps } from '../../../src/engines/connect4/traps.ts';
import { checkWritable } from '../../files.ts';
import { cpuSeconds } from '../trainer.ts';
import { combine, keyOf, readBook, writeBook } from './book-file.ts';

const TABLE_MEGABYTES = 512;
const SAVE_EVERY_MS = 30_000;

export interface BookFlags {
  readonly out: string;
  readonly trapPlies: number;
  readonly winPlies: number;
  readonly allPlies: number;
}

/** The unfinished positions one move on, each once. */
function successors(boards: readonly Bitboard[]): Bitboard[] {
  const next = boards.flatMap((board) => board.columns().map((column) => board.play(column)));
  const distinct = new Map(next.map((board) => [board.key, board]));
  return [...distinct.values()].filter((board) => board.finalScore() === undefined && !board.canWin());
}

/** The position after the engine's move. Past `winPlies` a won one is not followed: its proof is in the book. */
function afterOwnMove(kernel: Connect4Kernel, board: Bitboard, winPlies: number): Bitboard[] {
  const root = new Root(kernel, board);
  root.lookAhead(FIRST_LOOK_PLIES);
  root.findResult();
  let trap: Bitboard | undefined;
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

export function growBook({ out, trapPlies, winPlies, allPlies }: BookFlags): void {
  checkWritable(out);
  const records = new Map<bigint, bigint>();
  const add = (record: bigint) =>
    records.set(keyOf(record), combine(record, records.get(keyOf(record)) ?? record));
  // The search reads the book in data/ and never finds those results again, so they are always copied.
  readBook().forEach(add);
  if (existsSync(out)) readBook(out).forEach(add);
  let savedAt = Date.now();

  function save(): void {
    writeBook(out, records.values());
    savedAt = Date.now();
  }

  function finishPly(kind: string, ply: number, positions: number): void {
    save();
    console.log(
      `${kind}, ply ${ply}: ${positions} positions; ${records.size} records after ${cpuSeconds()} s of CPU`,
    );
  }

  const kernel = new Connect4Kernel(TABLE_MEGABYTES, (record) => {
    add(record);
    if (Date.now() - savedAt > SAVE_EVERY_MS) save();
  });
  kernel.useBook(true);

  let [toMove, waiting] = [[Bitboard.EMPTY], [Bitboard.EMPTY]];
  for (let ply = 0; ply <= Math.max(trapPlies, winPlies); ply++) {
    const answered = toMove.flatMap((board) => afterOwnMove(kernel, board, winPlies));
    finishPly("the engine's games", ply, toMove.length);
    [toMove, waiting] = [successors(waiting), answered];
  }

  for (let ply = 0, boards = [Bitboard.EMPTY]; ply <= allPlies; ply++, boards = successors(boards)) {
    for (const board of boards) new Root(kernel, board).findScore();
    finishPly('all games', ply, boards.length);
  }
}
