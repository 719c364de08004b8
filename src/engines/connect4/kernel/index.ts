export { nodeCount, STOPPED } from './clock';
export { estimate, PROVEN } from './heuristic';
export { bound } from './solver';
export { allocateTable } from './table';
