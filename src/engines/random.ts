import type { Move, Position } from '../games/rules.ts';

/** Gives a number from 0 up to but not including 1. */
export type Random = () => number;

/** The same seed gives the same numbers; with none, they differ from run to run. */
export function seededRandom(seed: number = Math.random() * 2 ** 32): Random {
  let state = seed >>> 0;
  return () => {
    // A Weyl sequence through the MurmurHash3 finaliser.
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

export const nextSeed = (random: Random): number => Math.floor(random() * 2 ** 32);

/** A random item. The list must not be empty. */
export function pick<T>(items: readonly T[], random: Random): T {
  const item = items[Math.floor(random() * items.length)];
  if (item === undefined) throw new Error('there is nothing to pick from');
  return item;
}

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  return items
    .map((item) => ({ item, order: random() }))
    .sort((a, b) => a.order - b.order)
    .map(({ item }) => item);
}

/** Any legal move, each as likely as another. The game must not be over. */
export const randomMove = (position: Position, random: Random): Move => pick(position.legalMoves(), random);
