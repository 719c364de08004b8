import { createHash } from 'node:crypto';
import type { Move } from '../games/rules.ts';
import type { Pairing } from './schedule.ts';

const SLOTS = 2 ** 17;
const MAX_REMEMBERED = 100_000;

/** A positive number that two games share only if the same players made the same moves from the same seats. */
export const fingerprintOf = (seats: Pairing, moves: readonly Move[]): number =>
  createHash('sha256').update(`${seats} ${moves}`).digest().readUIntBE(0, 6) + 1;

/** Counts the games that repeat one of the first 100,000 different games, in a hash table of a fixed size. */
export class RepeatCounter {
  count = 0;
  private slots: Float64Array | undefined;
  private remembered = 0;

  add(fingerprint: number): void {
    this.slots ??= new Float64Array(SLOTS);
    let slot = fingerprint % SLOTS;
    while (this.slots[slot] && this.slots[slot] !== fingerprint) slot = (slot + 1) % SLOTS;
    if (this.slots[slot]) this.count++;
    else if (this.remembered++ < MAX_REMEMBERED) this.slots[slot] = fingerprint;
  }
}
