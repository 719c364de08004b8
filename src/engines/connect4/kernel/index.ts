// The Connect 4 kernel. This folder is AssemblyScript, which the build compiles to dist/connect4.wasm.
import { resetNodes } from '../../kernel/clock';
import { clearKillers } from './heuristic';
import { clearHistory } from './order';
import { clearTable } from './table';

export { nodeCount } from '../../kernel/clock';
export { allocateBook, useBook } from './book';
export { STOPPED } from './entry';
export { describe, MOVE_PLANES, POSITION_PLANES, planes } from './features';
export { estimate, PROVEN } from './heuristic';
export { HIDDEN, PLANE_ROWS, rateColumn, weights } from './net';
export { bound, isInBook } from './solver';
export { allocateTable, clearTable } from './table';

/** Clears everything by which one search can affect the next. The count of nodes decides when limits are checked. */
export function forgetSearches(): void {
  clearTable();
  clearHistory();
  clearKillers();
  resetNodes();
}
