import { nextSeed, pick, type Random, seededRandom } from '../engines/random.ts';
import { GAMES } from '../games/games.ts';
import type { Move, Position } from '../games/rules.ts';
import { after } from '../games/walk.ts';

/** Random moves in the game's own style. It stops short rather than end the game. */
export function randomOpening(start: Position, plies: number, random: Random): Move[] {
  const { candidates } = GAMES[start.game].opening;
  const moves: Move[] = [];
  let position = start;
  while (moves.length < plies) {
    const move = pick(candidates?.(position, random) ?? position.legalMoves(), random);
    position = after(position, move);
    if (position.outcome) break;
    moves.push(move);
  }
  return moves;
}

/** A seed that depends on all of these numbers and on nothing else, so it is the same after a resume. */
export const combineSeeds = (...numbers: number[]): number =>
  numbers.reduce((seed, number) => nextSeed(seededRandom(seed ^ number)), 0);

/** The opening of a pairing's game, counted from 1. Games 1 and 2 share one, as do 3 and 4, in every pairing. */
export const openingFor = (start: Position, plies: number, seed: number, gameNumber: number): Move[] =>
  randomOpening(start, plies, seededRandom(combineSeeds(seed, Math.ceil(gameNumber / 2))));
