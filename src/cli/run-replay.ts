import { EnginePool } from '../engines/pool.ts';
import { formatMoveList } from '../games/move-list.ts';
import { type GameId, seatAtPly } from '../games/rules.ts';
import type { Match } from '../match/match.ts';
import { Review } from '../match/review.ts';
import { openSavedFile } from '../net/saved-file.ts';
import { listRecords, readRecord } from '../records/record-store.ts';
import { fromMoveList, restore, type SavedGame } from '../records/saved-game.ts';
import { UsageError, unwrap } from './errors.ts';
import type { OutputFlags } from './flags.ts';
import { hasScreen, printJson, printLine, warn } from './output.ts';
import { printMatchJson, printMatchPlain, resultLine } from './printers.ts';

export interface ReplayFlags extends OutputFlags {
  readonly game?: GameId;
  readonly moves?: string;
  readonly review?: boolean;
  readonly time?: number;
  readonly export?: boolean;
}

export async function replay(file: string | undefined, flags: ReplayFlags): Promise<void> {
  const saved = savedGame(file, flags);
  if (!saved && flags.export) throw new UsageError('--export needs a file to read');
  if (hasScreen(flags) && !flags.export) {
    const { runScreen } = await import('./run-screen.ts');
    return runScreen({ type: 'replay', saved, review: flags.review, time: flags.time }, flags);
  }
  const pool = new EnginePool();
  try {
    if (saved) await printGame(saved, pool, flags);
    else printRecordList(flags);
  } finally {
    await pool.close();
  }
}

function savedGame(file: string | undefined, { game, moves }: ReplayFlags): SavedGame | undefined {
  if (file !== undefined && moves !== undefined) throw new UsageError('give a file or --moves, not both');
  if (moves !== undefined) return unwrap(fromMoveList(moves, 'moves', game));
  return file === undefined ? undefined : unwrap(openSavedFile(file, game));
}

async function printGame(saved: SavedGame, pool: EnginePool, flags: ReplayFlags): Promise<void> {
  if (saved.notice) warn(saved.notice);
  if (flags.export) {
    process.stdout.write(formatMoveList(saved.setup.game, restore(saved).moves));
    return;
  }
  const match = restore(saved, (fresh) =>
    flags.json ? printMatchJson(fresh) : printMatchPlain(fresh, true),
  );
  if (!flags.review) return;
  const review = new Review(match);
  await review.run(pool, undefined, flags.time);
  printReview(match, review, flags);
}

function printReview(match: Match, review: Review, { json }: ReplayFlags): void {
  const moves = match.moves.map((move, ply) => ({
    seat: seatAtPly(ply),
    move,
    outlook: review.outlookAt(ply + 1),
    exact: review.isExactAt(ply + 1),
    ...review.slipAt(ply),
  }));
  if (json) printJson({ type: 'review', match: match.id, moves });
  else if (review.slips.length === 0) printLine('The review found no mistakes.');
  else
    for (const [ply, { seat, move, kind, better }] of moves.entries())
      if (kind) printLine(`${ply + 1}. ${match.players[seat]}: ${move} is a ${kind}; ${better} was better`);
}

function printRecordList({ json, game }: ReplayFlags): void {
  const paths = unwrap(listRecords());
  if (paths.length === 0) warn('there are no past games yet');
  for (const path of paths) {
    const record = readRecord(path);
    if (!record.ok) warn(`cannot read ${path}: ${record.reason}`);
    if (!record.ok || (game && record.value.header.game !== game)) continue;
    const { header, result, plies } = record.value;
    const { id: match, players, startedAt } = header;
    if (json) {
      const facts = { match, game: header.game, startedAt, players, plies: plies.length };
      printJson({ type: 'record', ...facts, ...result, record: path });
    } else printLine(`${path}  ${resultLine({ game: header.game, players, result })}`);
  }
}
