import { useAppState, useStore } from '../app/hooks.ts';
import { type KeyBinding, sidewaysKeys } from '../input/key-bindings.ts';
import { useKeys } from '../input/use-keys.ts';
import type { MatchProps } from '../session/session-view-store.ts';
import type { ReplayStore } from './replay-store.ts';
import { shownSlip } from './study-queries.ts';

const NEXT_KEYS = ['down', 'j', 'n'];
const PREVIOUS_KEYS = ['up', 'k', 'N'];

/** The keys that step through a past game, review it, play on from it, or export it. */
export function ReplayKeys({ matchView, replay }: MatchProps & { replay: ReplayStore }) {
  const { messages } = useAppState();
  const { hasReview, hasSlip, isAiming, canTry } = useStore(matchView, () => ({
    hasReview: Boolean(replay.review && !replay.review.failure),
    hasSlip: Boolean(shownSlip(matchView)),
    isAiming: matchView.isAiming,
    canTry: Boolean(matchView.target),
  }));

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
  const showBetterLine = () => {
    const slip = shownSlip(matchView);
    if (slip) replay.actions.showLine(slip.ply, slip.line);
  };
  const startAiming = () => {
    matchView.timeline.pause();
    replay.setCursor(true);
    matchView.input.resetAim();
  };
  const askForReview = () =>
    messages.show({ text: 'R reviews the game, and then ↑ and ↓ go to its mistakes' });
  const exportMoves = () => {
    const path = replay.exportMoves();
    if (path.ok) messages.show({ text: `the moves are in ${path.value}`, tone: 'good' });
    else messages.report(path);
  };

  const slipKeys: KeyBinding = isAiming
    ? { keys: ['n', 'N'], label: 'next mistake', run: goToSlip }
    : { keys: [...NEXT_KEYS, ...PREVIOUS_KEYS], keysText: '↑↓', label: 'mistakes', run: goToSlip };
  useKeys('study', [
    !isAiming && sidewaysKeys('step', (steps) => matchView.step(steps)),
    hasReview ? slipKeys : { keys: ['R'], label: 'review', run: () => replay.startReview() },
    { keys: ['T'], label: 'try again', isHelpOnly: !hasReview, run: () => replay.tryAgain() },
    hasSlip && { keys: ['B'], label: 'better line', run: showBetterLine },
    !isAiming && canTry && { keys: ['enter', ' '], label: 'try a move', run: startAiming },
    !isAiming && !hasReview && { keys: ['up', 'down', 'j', 'k'], run: askForReview },
  ]);
  useKeys('analysis', [
    { keys: ['P'], label: 'play on', run: () => messages.report(replay.playOnFrom(matchView.ply)) },
    { keys: ['x'], label: 'export', run: exportMoves },
  ]);
  // This group comes after the game's own keys, whose Esc first takes back a half-made move.
  useKeys('cursor', [
    isAiming && { keys: ['escape'], label: 'step again', run: () => replay.setCursor(false) },
  ]);
  return null;
}
