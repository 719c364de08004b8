import { formatMoveList } from '../games/move-list.ts';
import type { REPLAY } from '../plans/commands/games.ts';
import type { ValuesOf } from '../plans/declaration.ts';
import { gameToReplay } from '../plans/given-game.ts';
import { listRecords, readRecord } from '../records/record-store.ts';
import { restore, type SavedGame } from '../records/saved-game.ts';
import { unwrap } from './errors.ts';
import { hasScreen, printJson, printLine, warn } from './output.ts';
import { printReview } from './print-review.ts';
import { printMatchJson, printMatchPlain, resultLine } from './printers.ts';

const RECORDS_PER_TURN = 20;

type ReplayFlags = ValuesOf<typeof REPLAY>;

export async function replay(flags: ReplayFlags): Promise<void> {
  const saved = unwrap(gameToReplay(flags));
  if (hasScreen(flags) && !flags.export) {
    const { runScreen } = await import('./run-screen.ts');
    return runScreen({ type: 'replay', saved, review: flags.review, time: flags.time }, flags);
  }
  if (saved) await printGame(saved, flags);
  else await printRecordList(flags);
}

async function printGame(saved: SavedGame, flags: ReplayFlags): Promise<void> {
  for (const notice of saved.notices ?? []) warn(notice);
  if (flags.export) {
    process.stdout.write(formatMoveList(restore(saved).history()));
    return;
  }
  const match = restore(saved, (fresh) =>
    flags.json ? printMatchJson(fresh) : printMatchPlain(fresh, true),
  );
  if (flags.review) await printReview(match, flags);
}

async function printRecordList({ json, game }: ReplayFlags): Promise<void> {
  const paths = unwrap(listRecords());
  if (paths.length === 0) warn('there are no past games yet');
  for (const [index, path] of paths.entries()) {
    // A closed pipe is noticed only when the event loop gets a turn.
    if (index % RECORDS_PER_TURN === 0) await new Promise(setImmediate);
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
