import fc from 'fast-check';
import { pick, seededRandom } from '../../src/engines/random.ts';
import { GAMES } from '../../src/games/games.ts';
import { after } from '../../src/games/walk.ts';

export const split = (moves) => moves.split(' ').filter(Boolean);

export const positionAfter = (game, moves, variant = {}) =>
  after(GAMES[game].start(variant), ...split(moves));

/** Random legal moves, to the end of the game or to `maxPlies`. */
export function randomGame(game, seed, maxPlies = 150, variant = {}) {
  const random = seededRandom(seed);
  const moves = [];
  let position = GAMES[game].start(variant);
  while (!position.outcome && moves.length < maxPlies) {
    const move = pick(position.legalMoves(), random);
    moves.push(move);
    position = after(position, move);
  }
  return { moves, position };
}

/** All property tests have one seed, so they ask for the same games, which are slow to make. */
const knownGames = new Map();

export const anyGame = (game, variant = {}) =>
  fc.tuple(fc.nat(), fc.nat(100)).map(([seed, plies]) => {
    const key = JSON.stringify([game, seed, plies, variant]);
    if (!knownGames.has(key)) knownGames.set(key, randomGame(game, seed, plies, variant));
    const { moves, position } = knownGames.get(key);
    return { moves: [...moves], position };
  });

/** Whose turn it is after so many plies from the usual start. */
export const seatAtPly = (ply) => (ply % 2 === 0 ? 'first' : 'second');
