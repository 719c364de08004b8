import {
  ALL_WALLS,
  fileOf,
  formatSquare,
  formatWall,
  rowOf,
  SIZE,
  type Wall,
} from '../../games/quoridor/notation.ts';
import type { QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import { type Move, SEATS } from '../../games/rules.ts';
import { AssetError, loadKernel, readAsset, type WasmGlobal } from '../assets.ts';
import type { SearchKernel } from '../kernel.ts';

/** What kernel/index.ts exports. */
export interface QuoridorKernel extends SearchKernel {
  readonly WEIGHTS: WasmGlobal;
  readonly WEIGHT_COUNT: WasmGlobal;
  readonly nodes: WasmGlobal;
  readonly stopped: WasmGlobal;
  readonly rootScore: WasmGlobal;
  setWalls(horizontals: bigint, verticals: bigint): void;
  setPlayers(turn: number, pawn0: number, pawn1: number, wallsLeft0: number, wallsLeft1: number): void;
  useArenaWalls(on: boolean): void;
  forgetSearches(): void;
  startSearch(pliesToDraw: number, judgeRaces: boolean, tableSalt: number): void;
  search(ply: 0, depth: number, alpha: number, beta: number): number;
  racePlies(player: number, own: number, other: number): number;
  perft(depth: number): number;
}

// The kernel's constants of the same names.
export const STEP = 100;
export const LOGIT = 200;
export const NO_LIMIT = 1000;
const VERTICAL = 64;
export const PAWN = 128;
export const NO_MOVE = 255;

const NET_FILE = 'data/quoridor.net';

export const weightsOf = (kernel: QuoridorKernel): Uint8Array =>
  new Uint8Array(kernel.memory.buffer, kernel.WEIGHTS.value, kernel.WEIGHT_COUNT.value * 2);

/** A kernel with the net that ships with the package. */
export function newKernel(shouldStop: () => boolean): QuoridorKernel {
  const kernel = loadKernel<QuoridorKernel>('quoridor', { clock: { shouldStop } });
  const [stored, weights] = [readAsset(NET_FILE), weightsOf(kernel)];
  if (stored.length !== weights.length)
    throw new AssetError(
      `${NET_FILE} has ${stored.length} bytes, but the Quoridor net has ${weights.length}`,
    );
  weights.set(stored);
  return kernel;
}

const slotOf = ({ corner }: Wall): number => rowOf(corner) * (SIZE - 1) + fileOf(corner);

const NAMES: Move[] = [];
for (const wall of ALL_WALLS)
  NAMES[slotOf(wall) + (wall.direction === 'v' ? VERTICAL : 0)] = formatWall(wall);
for (let square = 0; square < SIZE * SIZE; square++) NAMES[PAWN + square] = formatSquare(square);

export const encodeMove = (move: Move): number => NAMES.indexOf(move);
export const decodeMoves = (codes: readonly number[]): Move[] => codes.flatMap((code) => NAMES[code] ?? []);

export function setPosition(kernel: QuoridorKernel, position: QuoridorPosition): void {
  const slots = { h: 0n, v: 0n };
  for (const wall of position.walls) slots[wall.direction] |= 1n << BigInt(slotOf(wall));
  const { first, second } = position.pawns;
  kernel.useArenaWalls(position.variant.arenaWalls === true);
  kernel.setWalls(slots.h, slots.v);
  kernel.setPlayers(
    SEATS.indexOf(position.turn),
    first,
    second,
    position.wallsLeft('first'),
    position.wallsLeft('second'),
  );
}
