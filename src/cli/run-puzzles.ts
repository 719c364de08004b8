import type { PUZZLES } from '../plans/commands/puzzles.ts';
import type { ValuesOf } from '../plans/declaration.ts';
import { choosePuzzles } from '../review/puzzle-set.ts';
import { unwrap } from './errors.ts';
import { canPersonPlay, hasScreen, printJson, printLine } from './output.ts';

export async function puzzles(flags: ValuesOf<typeof PUZZLES>): Promise<void> {
  if (hasScreen(flags))
    return (await import('./run-screen.ts')).runScreen({ type: 'puzzles', ...flags }, flags);
  const chosen = unwrap(choosePuzzles(flags));
  if (canPersonPlay(flags)) return (await import('./line-mode/puzzle-lines.ts')).playPuzzles(chosen, flags);
  for (const { game, position, winIn, solution } of chosen)
    if (flags.json) printJson({ type: 'puzzle', game, position, winIn, best: Object.keys(solution) });
    else printLine(`${game} ${position} win in ${winIn}`);
}
