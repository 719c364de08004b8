// The Santorini kernel. This folder is AssemblyScript, which the build compiles to dist/santorini.wasm.
import { clearHistory } from './history';
import { clearTable } from './table';

export { nodeCount } from '../../kernel/clock';
export { exclude, includeAll, lineLength, lineMove } from '../../kernel/lines';
export { addTower, addWorker, clearBoard } from './board';
export { useNet } from './evaluate';
export { DESCRIPTIONS, describe, ROWS } from './features';
export { setSize } from './geometry';
export { beginSearch, stopped } from './limits';
export { HIDDEN, netScore, SCORE_SCALE, WEIGHT_SCALE, WEIGHTS } from './net';
export { searchRoot, setRootProof } from './search';

export function clearTables(): void {
  clearTable();
  clearHistory();
}
