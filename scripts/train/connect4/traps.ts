// Finds the second player's fewest moves that reach a won position whichever tempting reply is played.
// None of those moves turns a drawn position into a lost one.
import { CommandError } from '../../../src/cli/errors.ts';
import { Bitboard } from '../../../src/engines/connect4/board.ts';
import { Connect4Kernel } from '../../../src/engines/connect4/kernel.ts';
import { resultOf, temptingColumns } from '../../../src/engines/connect4/traps.ts';
import { checkWritable, writeAtomically } from '../../files.ts';

const TABLE_MEGABYTES = 256;
const MAX_TURNS = 5;

/** With the opponent to move: the lines that win against every tempting reply within `turns` of our own. */
function answerAll(kernel: Connect4Kernel, moves: string, turns: number): string[] | undefined {
  const lines = [];
  for (const column of temptingColumns(kernel, Bitboard.after(moves))) {
    const answer = shortestPlan(kernel, `${moves}${column + 1}`, turns);
    if (!answer) return undefined;
    lines.push(...answer);
  }
  return lines;
}

function shortestPlan(kernel: Connect4Kernel, moves: string, maxTurns: number): string[] | undefined {
  const board = Bitboard.after(moves);
  if (board.finalScore() !== undefined) return undefined;
  if (kernel.bound(board, 1) >= 1) return [];
  for (let turns = 1; turns <= maxTurns; turns++) {
    for (const column of board.safeColumns()) {
      if (resultOf(kernel, board) === 0 && kernel.bound(board.play(column), 1) >= 1) continue;
      const line = `${moves}${column + 1}`;
      const rest = answerAll(kernel, line, turns - 1);
      if (rest) return [line, ...rest];
    }
  }
  return undefined;
}

export function prepareTraps(file: string): void {
  checkWritable(file);
  const kernel = new Connect4Kernel(TABLE_MEGABYTES);
  kernel.useBook(true);
  const lines = answerAll(kernel, '', MAX_TURNS);
  if (!lines) throw new CommandError(`no trap is sure to work within ${MAX_TURNS} turns`);
  writeAtomically(file, `${lines.join('\n')}\n`);
  console.log(lines.join('\n'));
}
