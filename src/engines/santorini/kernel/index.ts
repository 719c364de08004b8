// The Santorini kernel. This folder is AssemblyScript, which the build compiles to dist/santorini.wasm.
import { clearHistory } from './history';
import { clearTable } from './table';

export { addTower, addWorker, clearBoard } from './board';
export { PROVEN, useNet, WIN } from './evaluate';
export { DESCRIPTIONS, describe, ROWS } from './features';
export { beginSearch, nodeCount, wasStopped } from './limits';
export { exclude, includeAll, lineLength, lineMove } from './lines';
export { HIDDEN, netScore, SCORE_SCALE, WEIGHT_SCALE, WEIGHTS } from './net';
export { searchRoot, setRootProof } from './search';

export function clearTables(): void {
  clearTable();
  clearHistory();
}
