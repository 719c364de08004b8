import { type Move, SEATS } from '../../games/rules.ts';
import { type BoardSize, formatField, formatFields, parseFields } from '../../games/santorini/notation.ts';
import type { SantoriniPosition } from '../../games/santorini/santorini.ts';
import { AssetError, loadKernel, type WasmGlobal } from '../assets.ts';
import type { SearchKernel } from '../kernel.ts';

/** What kernel/index.ts exports. */
export interface SantoriniKernel extends SearchKernel {
  readonly stopped: WasmGlobal;
  readonly ROWS: WasmGlobal;
  readonly HIDDEN: WasmGlobal;
  readonly WEIGHT_SCALE: WasmGlobal;
  readonly SCORE_SCALE: WasmGlobal;
  readonly WEIGHTS: WasmGlobal;
  readonly DESCRIPTIONS: WasmGlobal;
  setSize(size: BoardSize): void;
  clearBoard(seat: number, pliesToDraw: number): void;
  addTower(field: number, height: number): void;
  addWorker(field: number, seat: number): void;
  useNet(): void;
  describe(): number;
  netScore(): number;
  clearTables(): void;
  beginSearch(maxPlies: number, stuckDraws: boolean): void;
  searchRoot(depth: number, hint: number): number;
  nodeCount(): number;
}

/** Stands for no limit. No game is this long, since each turn builds one of 144 floors. */
export const ENDLESS = 1000;

/** With no weights, it plays by the simple evaluation. A caller checks the size of any file but the package's own. */
export function createKernel(
  size: BoardSize,
  weights: Uint8Array | undefined,
  shouldStop: () => boolean,
): SantoriniKernel {
  const kernel = loadKernel<SantoriniKernel>('santorini', { clock: { shouldStop } });
  kernel.setSize(size);
  if (!weights) return kernel;
  const bytes = kernel.ROWS.value * kernel.HIDDEN.value * Int16Array.BYTES_PER_ELEMENT;
  if (weights.length !== bytes)
    throw new AssetError(`the Santorini net has ${weights.length} bytes, not ${bytes}`);
  new Uint8Array(kernel.memory.buffer).set(weights, kernel.WEIGHTS.value);
  kernel.useNet();
  return kernel;
}

export function setPosition(
  kernel: SantoriniKernel,
  { heights, workers, turn, ply, variant }: SantoriniPosition,
): void {
  const pliesToDraw = (variant.drawAtPly ?? Infinity) - ply;
  kernel.clearBoard(SEATS.indexOf(turn), Math.min(pliesToDraw, ENDLESS));
  for (const [field, height] of heights.entries()) kernel.addTower(field, height);
  for (const [index, seat] of SEATS.entries())
    for (const field of workers[seat]) kernel.addWorker(field, index);
}

export const NO_MOVE = 0;
const NO_FIELD = 63;
const PLACES_TWO = 62;
const FIELD_SHIFTS = [0, 6, 12];

/** The notation of a move that is packed as in kernel/move.ts. */
export function formatPacked(move: number): Move {
  const [from = 0, to = 0, build = 0] = FIELD_SHIFTS.map((shift) => (move >> shift) & NO_FIELD);
  if (build === PLACES_TWO) return [from, to].map(formatField).sort().join('');
  return formatFields([from, to, build].filter((field) => field !== NO_FIELD));
}

export function packMove(position: SantoriniPosition, move: Move): number {
  const named = parseFields(move) ?? [];
  const fields =
    position.isPlacing && named.length === 2 ? [...named.sort((a, b) => a - b), PLACES_TWO] : named;
  return FIELD_SHIFTS.reduce((packed, shift, index) => packed | ((fields[index] ?? NO_FIELD) << shift), 0);
}
