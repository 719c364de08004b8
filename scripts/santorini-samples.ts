import { SEATS } from '../src/games/rules.ts';
import { FIELDS } from '../src/games/santorini/notation.ts';
import { PLACEMENT_PLIES, SantoriniPosition } from '../src/games/santorini/santorini.ts';

/** A sample is 36 heights, the fields of the mover's two workers and of the other two, and a 16-bit chance to win. */
const WORKERS_AT = FIELDS.length;
const CHANCE_AT = WORKERS_AT + 4;
const SAMPLE_BYTES = CHANCE_AT + 2;
const CERTAIN = 0xffff;

export interface Sample {
  readonly position: SantoriniPosition;
  /** That the side to move wins, from 0 to 1. */
  readonly chance: number;
}

export function packSample({ position, chance }: Sample): Buffer {
  const seats = position.turn === 'first' ? SEATS : SEATS.toReversed();
  const bytes = Buffer.from([...position.heights, ...seats.flatMap((seat) => position.workers[seat]), 0, 0]);
  bytes.writeUInt16LE(Math.round(chance * CERTAIN), CHANCE_AT);
  return bytes;
}

export function* unpackSamples(bytes: Buffer): Generator<Sample> {
  for (let at = 0; at + SAMPLE_BYTES <= bytes.length; at += SAMPLE_BYTES) {
    const part = (from: number, to: number) => Array.from(bytes.subarray(at + from, at + to));
    const workers = { first: part(WORKERS_AT, WORKERS_AT + 2), second: part(WORKERS_AT + 2, CHANCE_AT) };
    yield {
      position: new SantoriniPosition({}, part(0, WORKERS_AT), workers, PLACEMENT_PLIES),
      chance: bytes.readUInt16LE(at + CHANCE_AT) / CERTAIN,
    };
  }
}
