// The Quoridor kernel, plus what only training needs. This folder is AssemblyScript, which the trainer compiles.
import { isGoal, mover, PAWN } from '../../../../src/engines/quoridor/kernel/board';
import { isPlayable, makeMove, nodeAt, startLine } from '../../../../src/engines/quoridor/kernel/line';

export * from '../../../../src/engines/quoridor/kernel/index';
export { publishWeights, startLearning } from './float-net';
export { resetWeights, valueLoss } from './learn';
export { policyLoss } from './learn-moves';
export { labelSample, mirrorSample, packPosition, SAMPLE, SAMPLE_BYTES, trainOnSample } from './sample';

/** Plays a move at the root. Returns false and plays nothing if it is illegal or ends the game. */
export function advance(move: i32): bool {
  startLine();
  return isPlayable(nodeAt(0), move) && !(move >= PAWN && isGoal(mover, move - PAWN)) && makeMove(0, move);
}
