// Counts a search's nodes, and stops it in time. This folder is the AssemblyScript that the games' kernels share.

/** Provided by the TypeScript side. */
export declare function shouldStop(): bool;

export let nodes: u64 = 0;

export function resetNodes(): void {
  nodes = 0;
}

/** Counts a node, and now and then asks whether to stop. */
// @inline
export function mustStop(nodesPerPoll: u64): bool {
  return ++nodes % nodesPerPoll === 0 && shouldStop();
}

export function nodeCount(): f64 {
  return f64(nodes);
}
