// The Connect 4 kernel. This folder is AssemblyScript, which the build compiles to dist/connect4.wasm.
export { allocateBook, useBook } from './book';
export { nodeCount, STOPPED } from './clock';
export { describe, MOVE_PLANES, POSITION_PLANES, planes } from './features';
export { estimate, PROVEN } from './heuristic';
export { HIDDEN, PLANE_ROWS, rateColumn, weights } from './net';
export { bound, isInBook } from './solver';
export { allocateTable, clearTable } from './table';
