// Grows the opening book, which keeps every result that was costly to find.
import { existsSync } from 'node:fs';
import { Bitboard } from '../../../src/engines/connect4/board.ts';
import { FIRST_LOOK_PLIES } from '../../../src/engines/connect4/engine.ts';
import { Connect4Kernel } from '../../../src/engines/connect4/kernel.ts';
import { Root } from '../../../src/engines/connect4/root.ts';
import { findTraps, preparedColumn } from '../../../src/engines/connect4/traps.ts';
import { checkWritable } from '../../files.ts';
import { cpuSeconds } from '../trainer.ts';
import { boardKey, combine, exactRecord, keyOf, readBook, writeBook } from './book-file.ts';

const TABLE_MEGABYTES = 512;
const SAVE_EVERY_MS = 30_000;
const REPORT_EVERY = 200;

export interface BookFlags {
  readonly out: string;
  readonly trapPlies: number;
  readonly winPlies: number;
  readonly allPlies: number;
  /** The CPU time after which no further position is started. */
  readonly minutes?: number;
}

/** A position, and the number of move orders that lead to it or to its mirror image. */
interface Opening {
  readonly board: Bitboard;
  readonly paths: number;
}

/** The unfinished positions one move on, each once. */
function successors(boards: readonly Bitboard[]): Bitboard[] {
  const next = boards.flatMap((board) => board.columns().map((column) => board.play(column)));
  const distinct = new Map(next.map((board) => [board.key, board]));
  return [...distinct.values()].filter((board) => board.finalScore() === undefined && !board.canWin());
}

function nextOpenings(openings: readonly Opening[]): Opening[] {
  const byKey = new Map<bigint, Opening>();
  for (const { board, paths } of openings) {
    for (const next of successors([board])) {
      const key = boardKey(next);
      byKey.set(key, { board: next, paths: paths + (byKey.get(key)?.paths ?? 0) });
    }
  }
  return [...byKey.values()];
}

/** Likely and costly positions first. The records within two moves of a position show how costly it is. */
function byUrgency(openings: readonly Opening[], records: ReadonlyMap<bigint, bigint>): Bitboard[] {
  const children = (board: Bitboard) => board.columns().map((column) => board.play(column));
  return openings
    .map(({ board, paths }) => {
      const below = children(board).flatMap((child) => [child, ...children(child)]);
      return {
        board,
        urgency: paths * (1 + below.filter((each) => records.has(boardKey(each))).length) ** 2,
      };
    })
    .sort((a, b) => b.urgency - a.urgency)
    .map(({ board }) => board);
}

/** A record for each column that needs a search. Even a cheap one is kept, since the table may have made it cheap. */
function solveColumns(kernel: Connect4Kernel, board: Bitboard): bigint[] {
  const root = new Root(kernel, board);
  const open = root.candidates.filter((move) => !move.exact && !move.after.canWin());
  root.findScore();
  return open.map((move) => {
    while (!move.exact) move.narrow(kernel);
    return exactRecord(move.after, -move.score);
  });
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

export function growBook({ out, trapPlies, winPlies, allPlies, minutes = Infinity }: BookFlags): void {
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

  let openings: Opening[] = [{ board: Bitboard.EMPTY, paths: 1 }];
  for (let ply = 0; ply < allPlies; ply++, openings = nextOpenings(openings)) {
    let solved = 0;
    for (const board of byUrgency(openings, records)) {
      if (Number(cpuSeconds()) >= 60 * minutes) break;
      solveColumns(kernel, board).forEach(add);
      if (++solved % REPORT_EVERY === 0) finishPly(`all columns, of ${openings.length}`, ply, solved);
    }
    finishPly('all columns', ply, solved);
  }
}
