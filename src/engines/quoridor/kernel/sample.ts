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
  stockOf,
  verticals,
} from './board';
import { learn } from './learn';

@unmanaged
class Sample {
  across: u64;
  along: u64;
  chance: u16;
  best: u8;
  turn: u8;
  pawn0: u8;
  pawn1: u8;
  stock0: u8;
  stock1: u8;
}

export const SAMPLE_BYTES = offsetof<Sample>();
export const SAMPLE = memory.data(offsetof<Sample>(), 8);
const CERTAIN: f32 = 65535;

/** Writes the board's position to SAMPLE. */
export function packPosition(): void {
  const sample = changetype<Sample>(SAMPLE);
  sample.across = horizontals;
  sample.along = verticals;
  sample.turn = <u8>mover;
  sample.pawn0 = <u8>pawnOf(0);
  sample.pawn1 = <u8>pawnOf(1);
  sample.stock0 = <u8>stockOf(0);
  sample.stock1 = <u8>stockOf(1);
}

export function labelSample(chance: f32, best: i32): void {
  const sample = changetype<Sample>(SAMPLE);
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

/** Swaps left and right, which changes nothing in the game and so doubles the samples. */
export function mirrorSample(): void {
  const sample = changetype<Sample>(SAMPLE);
  sample.across = mirrorSlots(sample.across);
  sample.along = mirrorSlots(sample.along);
  sample.pawn0 = mirrorSquare(sample.pawn0);
  sample.pawn1 = mirrorSquare(sample.pawn1);
  const best = <i32>sample.best;
  if (best !== NO_MOVE) sample.best = <u8>(best < PAWN ? best ^ 7 : PAWN + mirrorSquare(best - PAWN));
}

export function studySample(rate: f32): void {
  const sample = changetype<Sample>(SAMPLE);
  setWalls(sample.across, sample.along);
  setPlayers(sample.turn, sample.pawn0, sample.pawn1, sample.stock0, sample.stock1);
  learn(<f32>sample.chance / CERTAIN, sample.best, rate);
}
