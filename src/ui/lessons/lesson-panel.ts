// What the match screen shows of a lesson: a panel, and the status line.

import type { LessonPage } from '../../session/stores.ts';
import type { StatusMessage } from '../app/messages.ts';
import type { StyledText } from '../components/text.tsx';
import { aimStatus, announcement } from '../match/match-status.ts';
import type { MatchViewStore } from '../match/match-view-store.ts';
import { textPanel } from '../match/panel.tsx';

const BLANK: StyledText = { text: '' };
const MIN_ROWS = 3;

/** A remark comes first, since a small window may cut what follows. */
function paragraphsOf({ text, keys, state, remark = '' }: LessonPage): StyledText[] {
  if (state === 'done') return [{ text: `✓ ${remark}`, hue: 'good' }];
  const task: StyledText[] = keys ? [{ text }, BLANK, { text: keys, hue: 'accent' }] : [{ text }];
  if (state === 'task') return task;
  return [{ text: remark, hue: state === 'wrong' ? 'warn' : 'accent', bold: true }, BLANK, ...task];
}

export const lessonPanel = textPanel(
  ({ view }) => {
    const { lesson } = view.session.status;
    return lesson && { title: lesson.title, paragraphs: paragraphsOf(lesson), whenCut: '… ? shows all' };
  },
  (rows) => ({ least: MIN_ROWS, min: rows, max: rows }),
);

/** Undefined where the status of any match will do: outside a lesson, while typing, in the past, or for a named cheat. */
export function lessonStatus(matchView: MatchViewStore): StatusMessage | undefined {
  const { session, match, input, isAtPresent } = matchView;
  const { lesson } = session.status;
  if (!lesson) return undefined;
  if (lesson.state === 'done') {
    const next = session.actions.items.find(({ name }) => name === 'next');
    return { text: `Right! Press Enter to ${next?.label}.`, tone: 'good' };
  }
  if (input.typed !== undefined || !isAtPresent || match.cheat) return undefined;
  if (lesson.state === 'wrong') return { tone: 'warn', ...aimStatus(matchView, 'Not quite. Try again') };
  return { tone: 'good', ...aimStatus(matchView, `${announcement(match)}Your move`) };
}
