import type { AppState } from '../app/app-state.ts';
import type { StatusMessage } from '../app/messages.ts';
import { friendStatus } from '../friend/friend-panel.ts';
import { lessonStatus } from '../lessons/lesson-panel.ts';
import { matchStatus } from '../match/match-status.ts';
import { studyStatus } from '../review/study.ts';
import { spectatorStatus } from '../tournament/commentary.tsx';
import { waitingStatus } from '../tournament/players-page.tsx';
import { liveKey } from './session-keys.ts';
import { matchAwaitingPerson } from './session-queries.ts';
import type { SessionViewStore } from './session-view-store.ts';

/** The status line of a session. A failure comes first, then a match that waits for the person, then the page. */
export function selectStatus(app: AppState, view: SessionViewStore): StatusMessage {
  const { session, matchView, selector, page, ending } = view;
  const { failure } = session.lifetime;
  if (failure && ending.match?.result?.winner === null)
    return { text: `No result: ${failure.reason}.`, tone: 'warn', isBanner: true };
  if (failure) return { text: failure.reason, tone: 'bad' };

  const study = matchView && (friendStatus(session) ?? lessonStatus(matchView) ?? studyStatus(matchView));
  if (study) return study;

  if (matchView && ending.match) {
    const status = matchStatus(matchView);
    const goesOn = ending.next || session.actions.items.some(({ name }) => name === 'play-next');
    const hasNext = goesOn && page === 'match' && matchView.isAtPresent;
    return hasNext ? { ...status, text: `${status.text} Press n to go on.` } : status;
  }

  const waiting = matchAwaitingPerson(session);
  if (waiting && waiting !== matchView?.match)
    return { text: `Your move, in another game: ${liveKey(app, view)} goes there.`, tone: 'warn' };
  if (matchView && waiting) return matchStatus(matchView);

  const lateComers = waitingStatus(view);
  if (lateComers) return lateComers;

  if (matchView && page === 'match') {
    const status = matchStatus(matchView);
    if (matchView.match.status === 'waiting') return { text: session.notices.items.at(-1) ?? status.text };
    return spectatorStatus(selector, matchView) ?? status;
  }

  if (selector.isBehind) return { text: `Playing back ${selector.match?.label}. g skips ahead.` };
  const tournament = session.tournament.view;
  const site = session.status.site ? ` ${session.status.site.text}.` : '';
  const champion = tournament?.phase === 'finished' && session.layout === 'many' && tournament.standings[0];
  if (champion)
    return { text: `The tournament is over. First place: ${champion.name}.${site}`, tone: 'good' };
  return { text: site.trim() || session.status.text };
}
