// Prepares the second seat's traps: npx tsx scripts/connect4-traps.ts
// Finds the fewest moves, none giving up a result, that reach a won position whichever tempting reply is played.
import { writeFileSync } from 'node:fs';
import { Board } from '../src/engines/connect4/board.ts';
import { Kernel } from '../src/engines/connect4/kernel.ts';
import { PREPARED_FILE } from '../src/engines/connect4/prepared.ts';
import { resultOf, temptingColumns } from '../src/engines/connect4/traps.ts';

const TABLE_MEGABYTES = 256;
const MOST_TURNS = 5;

const kernel = new Kernel(TABLE_MEGABYTES);
kernel.useBook(true);

/** With the opponent to move: the lines that win against every tempting reply within `turns` of our own. */
function answerAll(moves: string, turns: number): string[] | undefined {
  const lines = [];
  for (const column of temptingColumns(kernel, Board.after(moves))) {
    const answer = shortestPlan(`${moves}${column + 1}`, turns);
    if (!answer) return undefined;
    lines.push(...answer);
  }
  return lines;
}

function shortestPlan(moves: string, mostTurns: number): string[] | undefined {
  const board = Board.after(moves);
  if (board.finalScore() !== undefined) return undefined;
  if (kernel.bound(board, 1) >= 1) return [];
  for (let turns = 1; turns <= mostTurns; turns++) {
    for (const column of board.safeColumns()) {
      if (resultOf(kernel, board) === 0 && kernel.bound(board.play(column), 1) >= 1) continue;
      const line = `${moves}${column + 1}`;
      const rest = answerAll(line, turns - 1);
      if (rest) return [line, ...rest];
    }
  }
  return undefined;
}

const lines = answerAll('', MOST_TURNS);
if (!lines) throw new Error(`no trap is sure to work within ${MOST_TURNS} turns`);
writeFileSync(PREPARED_FILE, `${lines.join('\n')}\n`);
console.log(lines.join('\n'));
