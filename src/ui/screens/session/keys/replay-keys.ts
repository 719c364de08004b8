import { useAppState } from '../../../hooks/use-app-state.ts';
import { useKeys } from '../../../hooks/use-keys.ts';
import { useStore } from '../../../hooks/use-store.ts';
import type { ReplayStore } from '../../../stores/replay-store.ts';
import type { MatchProps } from '../props.ts';

/** The keys that review a past game, play on from it, or export it. */
export function ReplayKeys({ matchView, replay }: MatchProps & { replay: ReplayStore }) {
  const { messages } = useAppState();
  const review = useStore(replay, (store) => store.review);

  const goToSlip = (key: string) => {
    const slips = review?.slips ?? [];
    const { ply } = matchView;
    const next = slips.find((slip) => slip >= ply) ?? slips[0];
    const previous = slips.findLast((slip) => slip < ply - 1) ?? slips.at(-1);
    const slip = key === 'n' ? next : previous;
    if (slip === undefined) messages.show({ text: 'the review has found no mistakes' });
    else matchView.timeline.seek(slip + 1);
  };
  const exportMoves = () => {
    const path = replay.exportMoves();
    if (path.ok) messages.show({ text: `the moves are in ${path.value}`, tone: 'good' });
    else messages.report(path);
  };

  useKeys('analysis', [
    review
      ? { keys: ['n', 'N'], label: 'next mistake', run: goToSlip }
      : { keys: ['R'], label: 'review', run: () => replay.startReview() },
    { keys: ['P'], label: 'play on', run: () => messages.report(replay.playOnFrom(matchView.ply)) },
    { keys: ['x'], label: 'export', run: exportMoves },
  ]);
  return null;
}
