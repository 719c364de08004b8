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

const known = new Map();

/** The exact score for the side to move, by the rules alone. */
export function minimax(position) {
  if (position.outcome) return position.winningLine.length ? Math.ceil(position.ply / 2) - 22 : 0;
  const key = position.stacks.join('/');
  if (!known.has(key)) {
    const next = successors(position);
    const wins = next.filter(({ winningLine }) => winningLine.length > 0);
    known.set(key, Math.max(...(wins.length > 0 ? wins : next).map((each) => 0 - minimax(each))));
  }
  return known.get(key);
}
