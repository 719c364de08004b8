import { mustStop, resetNodes } from '../../kernel/clock';
import { MAX_PLY, WIN } from '../../kernel/proof';
import { ageTable } from './table';

/** How often the time is checked: about every fifth of a millisecond. */
const NODES_PER_POLL = 1024;

export let stopped = false;
/** Nothing is searched past this ply, not even by the quiescence search. */
export let horizon = 0;
let stuckDraws = false;

export function beginSearch(maxPlies: i32, drawsWhenStuck: bool): void {
  resetNodes();
  stopped = false;
  horizon = min(maxPlies, MAX_PLY - 1);
  stuckDraws = drawsWhenStuck;
  ageTable();
}

// @inline
export function countNode(): void {
  if (mustStop(NODES_PER_POLL)) stopped = true;
}

// @inline
export function stuckScore(ply: i32): i32 {
  return stuckDraws ? 0 : ply - WIN;
}
