// A training sample: a position, the best move in it and the mover's chance of winning.
import {
  fileOf,
  horizontals,
  mover,
  NO_MOVE,
  PAWN,
  pawnOf,
  SIZE,
  setPlayers,
  setWalls,
  verticals,
  wallsLeftOf,
} from '../../../../src/engines/quoridor/kernel/board';
import { learn } from './learn';

@unmanaged
class PackedSample {
  horizontal: u64;
  vertical: u64;
  chance: u16;
  best: u8;
  turn: u8;
  pawn0: u8;
  pawn1: u8;
  wallsLeft0: u8;
  wallsLeft1: u8;
}

export const SAMPLE_BYTES = offsetof<PackedSample>();
export const SAMPLE = memory.data(offsetof<PackedSample>(), 8);
const CERTAIN: f32 = 65535;

/** Writes the board's position to SAMPLE. */
export function packPosition(): void {
  const sample = changetype<PackedSample>(SAMPLE);
  sample.horizontal = horizontals;
  sample.vertical = verticals;
  sample.turn = <u8>mover;
  sample.pawn0 = <u8>pawnOf(0);
  sample.pawn1 = <u8>pawnOf(1);
  sample.wallsLeft0 = <u8>wallsLeftOf(0);
  sample.wallsLeft1 = <u8>wallsLeftOf(1);
}

export function labelSample(chance: f32, best: i32): void {
  const sample = changetype<PackedSample>(SAMPLE);
  sample.chance = <u16>nearest(chance * CERTAIN);
  sample.best = <u8>best;
}

function mirrorSlots(slots: u64): u64 {
  let bits = ((slots >> 1) & 0x5555555555555555) | ((slots & 0x5555555555555555) << 1);
  bits = ((bits >> 2) & 0x3333333333333333) | ((bits & 0x3333333333333333) << 2);
  return ((bits >> 4) & 0x0f0f0f0f0f0f0f0f) | ((bits & 0x0f0f0f0f0f0f0f0f) << 4);
}

function mirrorSquare(square: i32): u8 {
  return <u8>(square + SIZE - 1 - 2 * fileOf(square));
}

/** Mirrors SAMPLE from left to right. The game is symmetric, so this doubles the training data. */
export function mirrorSample(): void {
  const sample = changetype<PackedSample>(SAMPLE);
  sample.horizontal = mirrorSlots(sample.horizontal);
  sample.vertical = mirrorSlots(sample.vertical);
  sample.pawn0 = mirrorSquare(sample.pawn0);
  sample.pawn1 = mirrorSquare(sample.pawn1);
  const best = <i32>sample.best;
  if (best !== NO_MOVE) sample.best = <u8>(best < PAWN ? best ^ 7 : PAWN + mirrorSquare(best - PAWN));
}

/** Takes one training step on SAMPLE, at this learning rate. */
export function trainOnSample(rate: f32): void {
  const sample = changetype<PackedSample>(SAMPLE);
  setWalls(sample.horizontal, sample.vertical);
  setPlayers(sample.turn, sample.pawn0, sample.pawn1, sample.wallsLeft0, sample.wallsLeft1);
  learn(<f32>sample.chance / CERTAIN, sample.best, rate);
}
