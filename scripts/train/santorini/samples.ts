import { SEATS } from '../../../src/games/rules.ts';
import { FIELDS } from '../../../src/games/santorini/notation.ts';
import { SantoriniPosition } from '../../../src/games/santorini/santorini.ts';
import { countFixedSamples } from '../trainer.ts';

/** A sample is 36 heights, the fields of the mover's two workers and of the other two, and a 16-bit chance to win. */
const WORKERS_AT = FIELDS.length;
const CHANCE_AT = WORKERS_AT + 4;
const SAMPLE_BYTES = CHANCE_AT + 2;
const MAX_CHANCE = 0xffff;
const MAX_HEIGHT = 4;

export interface SantoriniSample {
  readonly position: SantoriniPosition;
  /** The chance that the side to move wins, from 0 to 1. */
  readonly chance: number;
}

export function packSample({ position, chance }: SantoriniSample): Buffer {
  const seats = position.turn === 'first' ? SEATS : SEATS.toReversed();
  const bytes = Buffer.from([...position.heights, ...seats.flatMap((seat) => position.workers[seat]), 0, 0]);
  bytes.writeUInt16LE(Math.round(chance * MAX_CHANCE), CHANCE_AT);
  return bytes;
}

function isValidSample(sample: Buffer): boolean {
  const workers = sample.subarray(WORKERS_AT, CHANCE_AT);
  return (
    sample.subarray(0, WORKERS_AT).every((height) => height <= MAX_HEIGHT) &&
    workers.every((field, index) => field < FIELDS.length && workers.indexOf(field) === index)
  );
}

export const countSamples = (samples: Buffer): number =>
  countFixedSamples(samples, SAMPLE_BYTES, isValidSample);

export function* unpackSamples(bytes: Buffer): Generator<SantoriniSample> {
  for (let at = 0; at + SAMPLE_BYTES <= bytes.length; at += SAMPLE_BYTES) {
    const part = (from: number, to: number) => Array.from(bytes.subarray(at + from, at + to));
    const workers = { first: part(WORKERS_AT, WORKERS_AT + 2), second: part(WORKERS_AT + 2, CHANCE_AT) };
    yield {
      position: new SantoriniPosition({ heights: part(0, WORKERS_AT), workers }),
      chance: bytes.readUInt16LE(at + CHANCE_AT) / MAX_CHANCE,
    };
  }
}
