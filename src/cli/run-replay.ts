import { ok, usageFailure } from '../common/result.ts';
import { plural } from '../common/text.ts';
import { EnginePool } from '../engines/pool.ts';
import { formatMoveList } from '../games/move-list.ts';
import { SEATS } from '../games/rules.ts';
import type { Match } from '../match/match.ts';
import type { REPLAY } from '../plans/commands/games.ts';
import type { ValuesOf } from '../plans/declaration.ts';
import { gamesToReplay } from '../plans/given-game.ts';
import { gamesToList } from '../plans/listed-games.ts';
import { readMoveOutput } from '../records/move-output.ts';
import { filterText } from '../records/record-filter.ts';
import { listRecords, readRecord } from '../records/record-store.ts';
import { chooseGame, restore, type SavedGame } from '../records/saved-game.ts';
import { Review } from '../review/review.ts';
import { BlockingWork } from './blocking-work.ts';
import { unwrap } from './errors.ts';
import { hasScreen, printGameNumber, printJson, printLine, warn } from './output.ts';
import { printMatchJson, printMatchPlain, resultLine } from './printers.ts';
import { withStopSignal } from './signals.ts';

const POLL_EVERY_MS = 100;
const RECORDS_PER_TURN = 20;

type ReplayFlags = ValuesOf<typeof REPLAY>;

export async function replay(flags: ReplayFlags): Promise<void> {
  const listed = unwrap(gamesToList(flags));
  const paths = listed?.finder.find(listed.filter);
  if (listed && paths?.length === 0 && !hasScreen(flags))
    return warn(`there are no ${filterText(listed.filter) || 'games'}`);
  if (paths && flags.number !== undefined) {
    const file = paths[flags.number - 1];
    if (!file)
      unwrap(usageFailure(`there is no game ${flags.number}: the list has ${plural(paths.length, 'game')}`));
    return replay({ ...flags, file, number: undefined, player: undefined, result: undefined });
  }
  if (paths && (flags.export || flags.html !== undefined))
    unwrap(
      usageFailure(
        `--${flags.export ? 'export' : 'html'} takes one game: give one of the records that replay lists, or its --number`,
      ),
    );
  const { number, review, time } = flags;
  const games = paths ? undefined : unwrap(gamesToReplay(flags));
  const onScreen = hasScreen(flags) && !flags.export && flags.html === undefined;
  const isSeveral = games !== undefined && games.length > 1;
  const offersChoice = onScreen && isSeveral && number === undefined;
  const saved = games && !offersChoice ? unwrap(chooseGame(games, number)) : undefined;
  if (isSeveral && !onScreen && !flags.export) printGameNumber(number, games.length, flags.json);
  if (flags.html !== undefined) return writePage(saved, flags.html, flags);
  if (onScreen) {
    const { runScreen } = await import('./run-screen.ts');
    return runScreen({ type: 'replay', saved, games, listed, review, time }, flags);
  }
  if (saved) await printGame(saved, flags);
  else await printRecordList(paths ?? unwrap(listRecords()), flags);
}

async function printGame(saved: SavedGame, flags: ReplayFlags): Promise<void> {
  for (const notice of saved.notices ?? []) warn(notice);
  if (flags.export) {
    process.stdout.write(formatMoveList(restore(saved).history()));
    return;
  }
  const match = restore(saved, (fresh) => {
    if (flags.json) printMatchJson(fresh);
    else printMatchPlain(fresh, true);
    printOutput(fresh, saved.plies.length, flags);
  });
  const review = flags.review && (await runReview(match, flags));
  if (review) (flags.json ? printReviewJson : printReviewPlain)(review);
}

/** Prints what a bot printed below the move that it was for. What it printed for a move that never came is last. */
function printOutput(match: Match, plies: number, { json }: ReplayFlags): void {
  const outputs = readMoveOutput(match.record);
  match.subscribe(({ type }) => {
    const made = match.plies.length;
    for (const { seat, ply, lines } of outputs) {
      if (type === 'move' ? ply !== made - 1 : type !== 'result' || ply < plies) continue;
      if (json) printJson({ type: 'output', match: match.id, seat, ply, lines });
      else for (const line of lines) printLine(`   ${match.players[seat]} | ${line}`);
    }
  });
}

async function writePage(saved: SavedGame | undefined, path: string, flags: ReplayFlags): Promise<void> {
  const [{ checkPagePath }, { writeGamePage }] = await Promise.all([
    import('../plans/report.ts'),
    import('../net/page/files.ts'),
  ]);
  const game = unwrap(saved ? ok(saved) : usageFailure('--html needs a file to read'));
  unwrap(checkPagePath(path));
  for (const notice of game.notices ?? []) warn(notice);
  const review = await runReview(restore(game), flags);
  if (!review) return;
  unwrap(writeGamePage(path, review));
  if (flags.json) printJson({ type: 'page', path });
  else printLine(`The page is in ${path}`);
}

async function printRecordList(paths: readonly string[], { json, game }: ReplayFlags): Promise<void> {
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

/** Reviews a match without the screen. An engine that fails makes the command fail, and a signal gives no review. */
function runReview(match: Match, { time }: ReplayFlags): Promise<Review | undefined> {
  return withStopSignal(async (stop) => {
    const pool = new EnginePool();
    const review = new Review(match);
    const progress = new BlockingWork(() => `reviewed ${review.done} of ${review.total} positions`);
    const start = performance.now();
    const timer = setInterval(() => progress.poll(performance.now() - start), POLL_EVERY_MS);
    const result = await review.run(pool, stop, time);
    clearInterval(timer);
    progress.finish();
    await pool.close();
    unwrap(result);
    return review.isComplete ? review : undefined;
  });
}

function printReviewJson(review: Review): void {
  const { match } = review;
  const moves = match.moves.map((move, ply) => ({
    seat: match.turnAt(ply),
    move,
    outlook: review.outlookAt(ply + 1),
    exact: review.isExactAt(ply + 1),
    ...review.slipAt(ply),
  }));
  const accuracy = { first: review.accuracy('first') ?? null, second: review.accuracy('second') ?? null };
  printJson({
    type: 'review',
    match: match.id,
    moves,
    accuracy,
    slips: review.slips,
    lostAt: review.lostAt ?? null,
  });
}

function printReviewPlain(review: Review): void {
  const { players, moves } = review.match;
  if (review.slips.length === 0) printLine('The review found no mistakes.');
  for (const ply of review.slips) {
    const [slip, move] = [review.slipAt(ply), moves[ply]];
    if (!slip) continue;
    printLine(
      `${ply + 1}. ${players[review.match.turnAt(ply)]}: ${move} is a ${slip.kind}; ${slip.better} was better`,
    );
    printLine(`   ${move} ${slip.why}.`);
    if (slip.line.length > 1) printLine(`   Better: ${slip.line.join(' ')}`);
  }
  const { loser, lostAt } = review;
  if (loser && lostAt === undefined)
    printLine(`${players[loser]} lost, but the engine finds no move that was better.`);
  // A single slip needs no pointing out.
  else if (loser && lostAt !== undefined && review.slips.length > 1)
    printLine(`${players[loser]} lost the game at move ${lostAt + 1}, ${moves[lostAt]}.`);
  const accuracies = SEATS.flatMap((seat) => {
    const accuracy = review.accuracy(seat);
    return accuracy === undefined ? [] : `${players[seat]} ${Math.round(accuracy)}%`;
  });
  if (accuracies.length > 0) printLine(`Accuracy: ${accuracies.join(', ')}`);
}
