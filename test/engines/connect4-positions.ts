import fc from 'fast-check';
import { pick, seededRandom } from '../../src/engines/random.ts';
import { connect4 } from '../../src/games/connect4.ts';
import { after } from '../../src/games/walk.ts';

const successors = (position) => position.legalMoves().map((move) => after(position, move));
const isQuiet = (position) =>
  !position.outcome && successors(position).every((next) => !next.winningLine.length);

/** Random games seldom last, so these avoid every move that wins or loses at once. */
export const carefulPosition = (minPlies, maxPlies) =>
  fc.tuple(fc.nat(), fc.integer({ min: minPlies, max: maxPlies })).map(([seed, plies]) => {
    const random = seededRandom(seed);
    let position = connect4.start();
    while (position.ply < plies) {
      const quiet = successors(position).filter(isQuiet);
      position = quiet.length > 0 ? pick(quiet, random) : connect4.start();
    }
    return position;
  });

/** The score, if it lies between the bounds, or else a value beyond the bound that it passes. */
function alphaBeta(position, alpha, beta) {
  if (position.outcome) return position.winningLine.length ? Math.ceil(position.ply / 2) - 22 : 0;
  const next = successors(position);
  const win = next.find(({ winningLine }) => winningLine.length > 0);
  let best = -Infinity;
  for (const each of win ? [win] : next) {
    best = Math.max(best, 0 - alphaBeta(each, -beta, -Math.max(alpha, best)));
    if (best >= beta) break;
  }
  return best;
}

/** The exact score for the side to move, by the rules alone. */
export const minimax = (position) => alphaBeta(position, -Infinity, Infinity);
