import type { AppState } from '../app/app-state.ts';
import { type KeyBinding, sidewaysKeys } from '../input/key-bindings.ts';
import type { Bindings } from '../input/key-map.ts';
import type { MatchViewStore } from '../match/match-view-store.ts';
import type { ReplayStore } from './replay-store.ts';
import { shownSlip } from './study.ts';

const NEXT_KEYS = ['down', 'j', 'n'];
const PREVIOUS_KEYS = ['up', 'k', 'N'];

/** The keys that step through a past game and review it. */
export function studyKeys({ messages }: AppState, matchView: MatchViewStore, replay: ReplayStore): Bindings {
  const { isAiming, target } = matchView;
  const hasReview = replay.review && !replay.review.failure;
  const slip = shownSlip(matchView);

  const goToSlip = (key: string) => {
    const ply = replay.slipAfter(matchView.ply, NEXT_KEYS.includes(key) ? 1 : -1);
    replay.setCursor(false);
    matchView.input.resetAim();
    if (ply !== undefined) matchView.timeline.seek(ply);
    else
      messages.show({
        text: `the review has found no mistakes${replay.review?.isComplete ? '' : ' so far'}`,
      });
  };
  const startAiming = () => {
    matchView.timeline.pause();
    replay.setCursor(true);
    matchView.input.resetAim();
  };
  const askForReview = () =>
    messages.show({ text: 'R reviews the game, and then ↑ and ↓ go to its mistakes' });

  const slipKeys: KeyBinding = isAiming
    ? { keys: ['n', 'N'], label: 'next mistake', run: goToSlip }
    : { keys: [...NEXT_KEYS, ...PREVIOUS_KEYS], keysText: '↑↓', label: 'mistakes', run: goToSlip };
  return [
    !isAiming && sidewaysKeys('step', (steps) => matchView.step(steps)),
    hasReview ? slipKeys : { keys: ['R'], label: 'review', run: () => replay.startReview() },
    { keys: ['T'], label: 'try again', isHelpOnly: !hasReview, run: () => replay.tryAgain() },
    slip && { keys: ['B'], label: 'better line', run: () => replay.actions.showLine(slip.ply, slip.line) },
    !isAiming && target && { keys: ['enter', ' '], label: 'try a move', run: startAiming },
    !isAiming && !hasReview && { keys: ['up', 'down', 'j', 'k'], run: askForReview },
  ];
}

/** The keys that take the shown position elsewhere: into a game, or into a file. */
export function analysisKeys({ messages }: AppState, { ply }: MatchViewStore, replay: ReplayStore): Bindings {
  const exportMoves = () => {
    const path = replay.exportMoves();
    if (path.ok) messages.show({ text: `the moves are in ${path.value}`, tone: 'good' });
    else messages.report(path);
  };
  return [
    { keys: ['P'], label: 'play on', run: () => messages.report(replay.playOnFrom(ply)) },
    { keys: ['x'], label: 'export', run: exportMoves },
  ];
}
