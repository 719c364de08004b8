import { MAX_PLY, WIN } from './evaluate';
import { shouldStop } from './host';
import { ageTable } from './table';

/** How often the time is checked: about every fifth of a millisecond. */
const NODES_PER_POLL = 1024;

let nodes: i64 = 0;
export let stopped = false;
/** Nothing is searched past this ply, not even by the quiescence search. */
export let horizon = 0;
let stuckDraws = false;

export function beginSearch(maxPlies: i32, drawsWhenStuck: bool): void {
  nodes = 0;
  stopped = false;
  horizon = min(maxPlies, MAX_PLY - 1);
  stuckDraws = drawsWhenStuck;
  ageTable();
}

// @inline
export function countNode(): void {
  if ((++nodes & (NODES_PER_POLL - 1)) === 0 && shouldStop()) stopped = true;
}

// @inline
export function stuckScore(ply: i32): i32 {
  return stuckDraws ? 0 : ply - WIN;
}

export function nodeCount(): f64 {
  return f64(nodes);
}

export function wasStopped(): bool {
  return stopped;
}
