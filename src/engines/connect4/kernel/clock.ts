import { timeIsUp } from './host';

/** Returned instead of a score once the time is up. It is outside the range of scores, also when negated. */
export const STOPPED = 1 << 20;
const NODES_BETWEEN_POLLS: u64 = 512;

export let nodes: u64 = 0;

/** Counts a node, and now and then asks the host whether to stop. */
// @inline
export function mustStop(): bool {
  nodes++;
  return nodes % NODES_BETWEEN_POLLS === 0 && timeIsUp();
}

export function nodeCount(): f64 {
  return f64(nodes);
}
