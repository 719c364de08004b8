export { allocateBook, useBook } from './book';
export { nodeCount, STOPPED } from './clock';
export { describe, MOVE_PLANES, POSITION_PLANES, planes } from './features';
export { estimate, PROVEN } from './heuristic';
export { HIDDEN, PLANE_ROWS, rateColumn, weights } from './net';
export { bound, isInBook } from './solver';
export { allocateTable, clearTable } from './table';
