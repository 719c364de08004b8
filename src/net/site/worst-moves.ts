import { OK, type Result } from '../../common/result.ts';
import type { EnginePool } from '../../engines/pool.ts';
import { otherSeat } from '../../games/rules.ts';
import { winnerOf } from '../../match/ending.ts';
import { restore, type SavedGame } from '../../records/saved-game.ts';
import { outlookLost } from '../../review/evaluate.ts';
import { Review } from '../../review/review.ts';
import type { Slip } from '../../review/slip.ts';
import type { SiteBot, SiteGame } from './event.ts';

const WORST_MOVES = 3;
/** What is reviewed for one bot. With a fixed number of nodes for a position, this bounds the cost of a site. */
const REVIEW_LIMITS = { games: 3, plies: 200 };

export type SiteReviews = ReadonlyMap<SavedGame, Review>;

/** Neither a random opening nor a person who stepped in is the bot's doing. */
const hasOwnMoves = ({ saved: { plies, result }, seat }: SiteGame): boolean =>
  plies.filter(({ by }) => by !== 'unknown').length >= 2 && !result?.helped?.includes(seat);

/** A loss on the board is the most likely to hold a bad move, and a win the least. */
function promiseOf({ saved, seat }: SiteGame): number {
  const winner = winnerOf(saved);
  if (winner === otherSeat(seat)) return saved.result?.forfeit ? 1 : 3;
  return winner === seat ? 0 : 2;
}

/** A bot's quickest losses, since those have its worst moves and cost the least. */
function gamesToReview({ games }: SiteBot): SavedGame[] {
  const chosen = new Map<string, SavedGame>();
  let plies = 0;
  const likeliest = games
    .filter(hasOwnMoves)
    .sort((a, b) => promiseOf(b) - promiseOf(a) || a.saved.plies.length - b.saved.plies.length);
  for (const { saved } of likeliest) {
    const moves = `${saved.setup.game} ${saved.plies.map(({ move }) => move)}`;
    if (chosen.has(moves) || plies + saved.plies.length > REVIEW_LIMITS.plies) continue;
    plies += saved.plies.length;
    if (chosen.set(moves, saved).size === REVIEW_LIMITS.games) break;
  }
  return [...chosen.values()];
}

interface ReviewOptions {
  readonly pool: EnginePool;
  readonly signal: AbortSignal;
  onProgress(done: number, total: number): void;
}

/** Adds each review as it is complete. Every bot gets its first game before any gets a second, in case it is stopped. */
export async function reviewGames(
  bots: readonly SiteBot[],
  reviews: Map<SavedGame, Review>,
  { pool, signal, onProgress }: ReviewOptions,
): Promise<Result> {
  const chosen = bots.flatMap((bot) => [...gamesToReview(bot).entries()]).sort(([a], [b]) => a - b);
  const games = new Set(chosen.map(([, saved]) => saved));
  for (const saved of games) {
    if (signal.aborted) break;
    onProgress(reviews.size, games.size);
    const review = new Review(restore(saved));
    const result = await review.run(pool, signal);
    if (!result.ok) return result;
    if (review.isComplete) reviews.set(saved, review);
  }
  return OK;
}

export interface WorstMove {
  readonly game: SiteGame;
  readonly ply: number;
  readonly slip: Slip;
}

/** The slips that cost a bot the most, in all of its reviewed games. A slip that it repeats counts once. */
export function worstMoves({ games }: SiteBot, reviews: SiteReviews): WorstMove[] {
  const slips = games.filter(hasOwnMoves).flatMap((game) => {
    const review = reviews.get(game.saved);
    return (review?.slips ?? []).flatMap((ply) => {
      const [move, slip] = [review?.moveAt(ply), review?.slipAt(ply)];
      const isOwn = move?.position.turn === game.seat && game.saved.plies[ply]?.by !== 'unknown';
      return isOwn && slip
        ? { game, ply, slip, cost: outlookLost(move), key: `${move.position} ${move.move}` }
        : [];
    });
  });
  return slips
    .filter(({ key }, index) => slips.findIndex((other) => other.key === key) === index)
    .sort((a, b) => b.cost - a.cost)
    .slice(0, WORST_MOVES);
}
