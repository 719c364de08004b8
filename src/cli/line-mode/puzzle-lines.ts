// A round of puzzles by typed lines.

import { capitalise, plural } from '../../common/text.ts';
import { EnginePool } from '../../engines/pool.ts';
import { GAMES } from '../../games/games.ts';
import { ProgressFile } from '../../records/progress-file.ts';
import type { WinPuzzle } from '../../review/puzzle-set.ts';
import { WinRound } from '../../ui/puzzles/puzzle-round.ts';
import type { PuzzleStore } from '../../ui/puzzles/puzzle-store.ts';
import { inputLines } from '../input-lines.ts';
import { printLine, setWrapsLines, warn } from '../output.ts';

const HELP = 'Type a move, or hint, answer, skip, board or quit.';

export async function playPuzzles(
  puzzles: readonly WinPuzzle[],
  { record, daily }: { readonly record: boolean; readonly daily?: boolean },
): Promise<void> {
  const round = new WinRound(new ProgressFile(warn, record), new EnginePool(), puzzles, daily);
  const lines = inputLines(process.stdin);
  setWrapsLines(true);
  printLine(HELP);
  await round.play(async (puzzle) => {
    const { number, count } = puzzle.place;
    puzzle.defenceDelayMs = 0;
    printLine('');
    printLine(`${GAMES[puzzle.task.match.game].title} puzzle ${number} of ${count}`);
    printBoard(puzzle);
    while (!puzzle.isOver && !puzzle.goesOn) {
      const line = await lines.next();
      const text = line.done ? 'quit' : line.value.replaceAll(/\s+|^:/g, '').toLowerCase();
      if (text === 'quit' || text === 'q') return;
      if (text !== '') await handle(puzzle, text);
    }
    puzzle.goOn();
  });
  process.stdin.destroy();
  await round.pool.close();
  if (round.failure) warn(round.failure);
  const solved = round.results.filter((result) => result === 'solved' || result === 'helped').length;
  printLine(`You solved ${solved} of ${plural(round.results.length, 'puzzle')}.`);
}

async function handle(puzzle: PuzzleStore, text: string): Promise<void> {
  const { match } = puzzle.task;
  const { ply } = match.position;
  if (text === 'skip') return puzzle.goOn();
  if (text === 'board') return printBoard(puzzle);
  if (text === 'help' || text === '?') return printLine(HELP);
  if (text === 'hint') puzzle.showHint();
  else if (text === 'answer') puzzle.reveal();
  else {
    const tried = puzzle.attempt(GAMES[match.game].readMove(text) ?? text);
    if (!tried.ok) return printLine(`${capitalise(tried.reason)}. ${HELP}`);
    await new Promise<void>((resolve) => puzzle.subscribe(() => puzzle.isBusy || resolve()));
  }
  if (puzzle.state.type === 'failed') printLine(`${puzzle.state.reason}.`);
  else if (match.position.ply === ply || puzzle.isOver) printState(puzzle);
  else printBoard(puzzle);
}

function printBoard(puzzle: PuzzleStore): void {
  const { picture, sentences } = puzzle.task.match.position.toText();
  for (const line of ['', ...picture, '', ...sentences]) printLine(line);
  printState(puzzle);
}

/** Without the screen's signs, since a screen reader may be listening. */
function printState(puzzle: PuzzleStore): void {
  const { position } = puzzle.task.match;
  for (const { text } of puzzle.describe(position.toText().symbols[position.turn]))
    printLine(text.replace(/^[✓×] /, ''));
}
