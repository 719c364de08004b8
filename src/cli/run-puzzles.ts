import { capitalise, plural } from '../common/text.ts';
import { EnginePool } from '../engines/pool.ts';
import { GAMES } from '../games/games.ts';
import type { PUZZLES } from '../plans/commands/games.ts';
import type { ValuesOf } from '../plans/declaration.ts';
import { ProgressFile } from '../records/progress-file.ts';
import { choosePuzzles } from '../review/puzzle-set.ts';
import { WinRound } from '../ui/puzzles/puzzle-round.ts';
import type { PuzzleStore } from '../ui/puzzles/puzzle-store.ts';
import { unwrap } from './errors.ts';
import { inputLines } from './input-lines.ts';
import { canPersonPlay, hasScreen, printJson, printLine, setWrapsLines, warn } from './output.ts';

const HELP = 'Type a move, or hint, answer, skip, board or quit.';

export async function puzzles(flags: ValuesOf<typeof PUZZLES>): Promise<void> {
  if (hasScreen(flags)) return (await import('./run-screen.ts')).runScreen({ type: 'puzzles', ...flags }, flags);
  const chosen = unwrap(choosePuzzles(flags));
  if (canPersonPlay(flags))
    return playByLines(new WinRound(new ProgressFile(warn, flags.record), new EnginePool(), chosen, flags.daily));
  for (const { game, position, winIn, solution } of chosen)
    if (flags.json) printJson({ type: 'puzzle', game, position, winIn, best: Object.keys(solution) });
    else printLine(`${game} ${position} win in ${winIn}`);
}

async function playByLines(round: WinRound): Promise<void> {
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
