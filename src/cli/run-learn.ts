import { ownCommand } from '../common/system.ts';
import { LESSONS_DONE, lessonOf } from '../lessons/lessons.ts';
import { type LEARN, LESSON_IDS } from '../plans/commands/learn.ts';
import type { ValuesOf } from '../plans/declaration.ts';
import { ProgressFile } from '../records/progress-file.ts';
import { canPersonPlay, hasScreen, printJson, printLine, warn } from './output.ts';

/** Plays a lesson. Where none is named, or nobody can play it, it offers or lists them. */
export async function learn(flags: ValuesOf<typeof LEARN>): Promise<void> {
  const { game, size } = flags;
  if (game && canPersonPlay(flags)) {
    const plan = (await import('../plans/lesson.ts')).lessonPlan(game, size);
    return (await import('./run-session.ts')).runPlan(plan, flags);
  }
  if (hasScreen(flags))
    return (await import('./run-screen.ts')).runScreen({ type: 'home', opens: 'lessons' }, flags);

  const finished = new ProgressFile(warn).entries(LESSONS_DONE);
  for (const id of game ? [game] : LESSON_IDS) {
    const { title, summary, steps } = lessonOf(id, size);
    const done = finished.some(({ lesson }) => lesson === id);
    if (flags.json) printJson({ type: 'lesson', game: id, title, summary, steps: steps.length, done });
    else printLine(`${ownCommand()} learn ${id}: ${steps.length} steps${done ? ', done' : ''}. ${summary}`);
  }
}
