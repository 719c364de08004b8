// The home screen's lessons, each with a mark once it is done.

import { ok } from '../../common/result.ts';
import { GAMES } from '../../games/games.ts';
import { LESSON_IDS } from '../../plans/commands/learn.ts';
import { COMMANDS } from '../../plans/commands.ts';
import { commandEntry, groupEntry, type HomeEntry, startPlan } from './home-entry.ts';

const DESCRIPTIONS = {
  game: 'The aim, the rules, and the ideas that win first games. Then you play level 1.',
  arena: 'How the Arena breaks the rules, and when to flip the table.',
};

/** The home screen knows an entry by its identity, so both looks of each are made once. */
const LESSON_ENTRIES = LESSON_IDS.map((id) => {
  const toDo = commandEntry(COMMANDS.learn, {
    name: id === 'arena' ? "The Arena's cheats" : `Learn ${GAMES[id].title}`,
    icon: { glyph: ' ', hue: 'dim' },
    description: DESCRIPTIONS[id === 'arena' ? id : 'game'],
    game: id === 'arena' ? undefined : id,
    flags: { game: id },
    fields: id === 'santorini' ? ['size'] : [],
    start: async ({ size }, app) =>
      startPlan(app, ok((await import('../../plans/lesson.ts')).lessonPlan(id, size))),
  });
  const done: HomeEntry = { ...toDo, icon: { glyph: '✓', hue: 'good' } };
  return { id, toDo, done };
});

export const learnEntry = (lessonsDone: readonly string[]): HomeEntry =>
  groupEntry({
    name: 'Learn',
    icon: { glyph: '★', hue: 'warn' },
    description: 'New to a game? Learn it by playing, in about five minutes.',
    entries: LESSON_ENTRIES.map(({ id, toDo, done }) => (lessonsDone.includes(id) ? done : toDo)),
  });
