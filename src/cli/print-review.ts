import { EnginePool } from '../engines/pool.ts';
import { SEATS } from '../games/rules.ts';
import type { Match } from '../match/match.ts';
import { Review } from '../review/review.ts';
import { BlockingWork } from './blocking-work.ts';
import { unwrap } from './errors.ts';
import { printJson, printLine } from './output.ts';
import { withStopSignal } from './signals.ts';

const POLL_EVERY_MS = 100;

interface ReviewFlags {
  readonly json?: boolean;
  readonly time?: number;
}

/** Reviews a match without the screen. An engine that fails makes the command fail. */
export function printReview(match: Match, { json, time }: ReviewFlags): Promise<void> {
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
    if (!review.isComplete) return;
    if (json) printReviewJson(review);
    else printReviewPlain(review);
  });
}

function printReviewJson(review: Review): void {
  const { match } = review;
  const moves = match.moves.map((move, ply) => ({
    seat: review.match.turnAt(ply),
    move,
    outlook: review.outlookAt(ply + 1),
    exact: review.isExactAt(ply + 1),
    ...review.slipAt(ply),
  }));
  const accuracy = { first: review.accuracy('first') ?? null, second: review.accuracy('second') ?? null };
  printJson({ type: 'review', match: match.id, moves, accuracy });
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
  const accuracies = SEATS.flatMap((seat) => {
    const accuracy = review.accuracy(seat);
    return accuracy === undefined ? [] : `${players[seat]} ${Math.round(accuracy)}%`;
  });
  if (accuracies.length > 0) printLine(`Accuracy: ${accuracies.join(', ')}`);
}
