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

/** Two players, as indexes in the order of joining. The first has the first seat in their first game. */
export type Pairing = readonly [number, number];

export const roundCount = (players: number): number => (players % 2 === 0 ? players - 1 : players);

/** The players who have not been withdrawn. */
export const stillIn = <E extends { readonly isWithdrawn?: boolean }>(entrants: readonly E[]): E[] =>
  entrants.filter(({ isWithdrawn }) => !isWithdrawn);

export const pairingCount = (players: number): number => (players * (players - 1)) / 2;

/**
 * The pairings of one round, counted from 0, by the circle method. The players stand in a circle, and in round r
 * those at the same distance on either side of player r meet. Player r has the bye or, in an even field, meets the
 * last player, who stands outside the circle. The first seat changes sides with the distance, to share it out evenly.
 */
export function pairingsOf(players: number, round: number): Pairing[] {
  const circle = roundCount(players);
  const pairings: Pairing[] = [];
  if (circle < players) pairings.push(round % 2 === 0 ? [round, circle] : [circle, round]);
  for (let distance = 1; distance < circle / 2; distance++) {
    const ahead = (round + distance) % circle;
    const behind = (round - distance + circle) % circle;
    pairings.push(distance % 2 === 1 ? [ahead, behind] : [behind, ahead]);
  }
  return pairings;
}

/** For two players whose schedule is not fixed. Each has the first seat against every second player. */
export const alternatingOrder = ([a, b]: Pairing): Pairing =>
  a < b === ((a + b) % 2 === 1) ? [a, b] : [b, a];

/**
 * A pairing's order once late-comers have joined the first `founders` players. It is the same however many come, so a
 * pairing that is cut short goes on with the right seats.
 */
export function orderWithLateComers(founders: number, pairing: Pairing): Pairing {
  const [low, high] = [Math.min(...pairing), Math.max(...pairing)];
  if (high >= founders) return alternatingOrder(pairing);
  const circle = roundCount(founders);
  // Two players of the circle meet in the round of the one halfway between them.
  const round = high === circle ? low : (((low + high) * (circle + 1)) / 2) % circle;
  return pairingsOf(founders, round).find((each) => each.includes(low)) ?? pairing;
}
