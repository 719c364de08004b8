import { OK } from '../common/result.ts';
import { GAMES, setupOf } from '../games/games.ts';
import type { BoardSize } from '../games/santorini/notation.ts';
import { Coach } from '../lessons/coach.ts';
import { LESSONS_DONE, type LessonId, lessonOf } from '../lessons/lessons.ts';
import { FIRST_FLIP } from '../net/arena/all-cases.ts';
import { progressOf } from '../records/progress-file.ts';
import { arenaPlayPlan } from './arena-battle.ts';
import { localGamePlan } from './local-game.ts';
import type { SessionPlan } from './plan.ts';

/** A lesson, and then a first game in the same session: at level 1, or against the Arena after its lesson. */
export function lessonPlan(id: LessonId, size?: BoardSize): SessionPlan {
  const lesson = lessonOf(id, size);
  const { game, isAboutCheats } = lesson;
  const start = setupOf(GAMES[game].start(size && { size }));
  const firstGame = isAboutCheats
    ? arenaPlayPlan({ game: 'connect4', spot: true, clock: 'off' }, { mode: 'manual' })
    : localGamePlan({ ...start, vs: 'engine', level: 1, seat: 'first' }, { mode: 'manual' });
  return {
    title: `Learn ${isAboutCheats ? "the Arena's cheats" : lesson.title}`,
    layout: 'single',
    rematch: firstGame.rematch,
    open(session) {
      const progress = progressOf(session);
      const onDone = () => {
        progress.add(LESSONS_DONE, { lesson: id });
        if (isAboutCheats) progress.add(FIRST_FLIP, {});
      };
      const goOn = async () => {
        session.status.update({ title: firstGame.title });
        const opened = await firstGame.open(session);
        if (!opened.ok) session.lifetime.end(opened);
      };
      const label = isAboutCheats ? 'battle the Arena' : 'play level 1';
      new Coach(session, lesson, { label, onDone, goOn }).showStep(0);
      return OK;
    },
  };
}
