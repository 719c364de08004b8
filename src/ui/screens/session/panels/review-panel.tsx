import type { GraphPoint } from '../../../boards/outlook-graph.ts';
import { Heading } from '../../../components/heading.tsx';
import { Meter } from '../../../components/indicators.tsx';
import { Label } from '../../../components/label.tsx';
import { SlipMark } from '../../../components/match/move-table.tsx';
import { OutlookChart } from '../../../components/match/outlook-chart.tsx';
import { useStore } from '../../../hooks/use-store.ts';
import type { MatchViewStore } from '../../../stores/match-view-store.ts';
import { plural } from '../../../utils/format.ts';
import { range } from '../../../utils/lists.ts';
import type { PanelProps, SidePanel } from './panel.ts';

function selectReview({ replay, match, ply }: MatchViewStore) {
  const review = replay?.review;
  if (!review) return undefined;
  const points = range(review.total).map(
    (index): GraphPoint => ({ outlook: review.outlookAt(index), slip: review.slipAt(index - 1)?.kind }),
  );
  const lastMove = match.plies[ply - 1]?.move;
  return {
    points,
    ply,
    done: review.done,
    isExact: review.isExactAt(ply),
    lastMove,
    slip: review.slipAt(ply - 1),
  };
}

type ReviewInfo = NonNullable<ReturnType<typeof selectReview>>;

function ReviewPanel({ matchView, width, height }: PanelProps) {
  const review = useStore(matchView, selectReview);
  if (!review) return null;
  const { points, ply, done, isExact } = review;
  const note = done < points.length ? `${done} of ${points.length}` : isExact ? 'exact' : 'estimate';
  return (
    <>
      <Heading title="Review" note={note} width={width} />
      <OutlookChart
        points={points}
        ply={ply}
        sides={matchView.gameView.sides}
        width={width}
        height={height - 2}
        onSelect={(selected) => matchView.timeline.seek(selected)}
      />
      <ReviewRemark review={review} width={width} />
    </>
  );
}

/** What was wrong with the last move, or else the review's progress, or else its totals. */
function ReviewRemark({
  review: { points, done, lastMove, slip },
  width,
}: {
  review: ReviewInfo;
  width: number;
}) {
  if (slip)
    return (
      <Label>
        {lastMove}
        <SlipMark kind={slip.kind} /> {slip.kind}:{' '}
        <Label hue="good" bold>
          {slip.better}
        </Label>{' '}
        was better
      </Label>
    );
  if (done < points.length) return <Meter share={done / points.length} width={width} hue="accent" />;
  const count = (kind: string) => plural(points.filter((point) => point.slip === kind).length, kind);
  return <Label hue="dim">{`${count('mistake')}, ${count('blunder')}`}</Label>;
}

export const reviewPanel: SidePanel = {
  name: 'review',
  measure: ({ matchView }) => matchView.replay?.review && { min: 5, max: 9 },
  Component: ReviewPanel,
};
