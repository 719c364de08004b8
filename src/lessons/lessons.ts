import * as z from 'zod/mini';
import type { GameId } from '../games/rules.ts';
import { type BoardSize, SIZE } from '../games/santorini/notation.ts';
import type { ProgressSection } from '../records/progress-file.ts';
import { CHEATS_LESSON } from './cheats.ts';
import { CONNECT4_LESSON } from './connect4.ts';
import type { Lesson } from './lesson.ts';
import { QUORIDOR_LESSON } from './quoridor.ts';
import { SANTORINI_LESSON } from './santorini.ts';
import { TIC_TAC_TOE_LESSON } from './tic-tac-toe.ts';

export type LessonId = GameId | 'arena';

const LESSONS: Readonly<Record<LessonId, Lesson>> = {
  'tic-tac-toe': TIC_TAC_TOE_LESSON,
  connect4: CONNECT4_LESSON,
  quoridor: QUORIDOR_LESSON,
  santorini: SANTORINI_LESSON,
  arena: CHEATS_LESSON,
};

/** A lesson that was played to its end. */
export const LESSONS_DONE: ProgressSection<{ lesson: string }> = {
  name: 'lesson',
  schema: z.object({ lesson: z.string() }),
};

/** Santorini's positions are written for 5x5. The larger board has an empty row above, and an empty file beside. */
const onLargeBoard = (word: string): string =>
  word.replace(/^\d+/, (heights) => '0'.repeat(SIZE) + heights.replaceAll(/\d{5}/g, '$&0'));

/** The lesson, with the steps and positions for this size if it is Santorini's. */
export function lessonOf(id: LessonId, size: BoardSize = SIZE): Lesson {
  const lesson = LESSONS[id];
  if (id !== 'santorini') return lesson;
  const steps = lesson.steps
    .filter((step) => (step.size ?? size) === size)
    .map((step) => (step.from && size === SIZE ? { ...step, from: onLargeBoard(step.from) } : step));
  return { ...lesson, steps };
}
