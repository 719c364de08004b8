import { plural } from '../../common/text.ts';
import { type Move, SEATS, type Seat } from '../../games/rules.ts';
import { chanceText } from '../../review/evaluate.ts';
import type { Review } from '../../review/review.ts';
import { useStore } from '../app/hooks.ts';
import { OutlookChart } from '../components/outlook-chart.tsx';
import {
  Cell,
  Heading,
  heightOf,
  Meter,
  Paragraphs,
  Row,
  SideSymbol,
  type StyledText,
} from '../components/text.tsx';
import { nameOf } from '../match/match-status.ts';
import type { MatchViewStore } from '../match/match-view-store.ts';
import { type PanelProps, type SidePanel, textPanel } from '../match/panel.tsx';
import { range } from '../utils/lists.ts';
import { shownSlip } from './study.ts';

const CHART_HEIGHT = { min: 3, max: 7 };
/** The panel asks for no more than this, so that it is never left out of a low window. */
const MAX_NEEDED_HEIGHT = 10;
const WORDS_FROM_WIDTH = 30;
/** Most remarks have fewer characters than this. Their space is kept, so that the graph does not change size. */
const TYPICAL_REMARK_LENGTH = 130;

const typicalRemarkHeight = (width: number): number => Math.max(4, Math.ceil(TYPICAL_REMARK_LENGTH / width));

/** The slip in the shown position, in the colours and with the words and signs that the board gives its two moves. */
function slipRemark(matchView: MatchViewStore): StyledText[] | undefined {
  const slip = shownSlip(matchView);
  if (!slip) return undefined;
  const { match, replay, gameView } = matchView;
  const { kind, move, why, better, ply } = slip;
  const position = match.positionAt(ply);
  const inWords = (each: Move) => gameView.moveWords?.(each, position) ?? each;
  const mover = position.turn === match.ownSeat ? 'Your' : `${match.players[position.turn]}'s`;
  const loser = position.turn === match.ownSeat ? 'you were' : `${match.players[position.turn]} was`;
  const lost = replay?.shownReview?.lostAt === ply ? ` From here on, ${loser} losing.` : '';
  return [
    { text: `× Played: ${inWords(move)}`, hue: 'bad', bold: true },
    { text: `✓ Better: ${inWords(better)}`, hue: 'good', bold: true },
    { text: `${mover} ${kind} ${why}.${lost}` },
  ];
}

/** The slip in the shown position, or else the failure, or else where the game was lost. */
function selectRemark(matchView: MatchViewStore, review: Review): StyledText[] {
  const remark = slipRemark(matchView);
  if (remark) return remark;
  if (review.failure) return [{ text: 'The engine failed. R tries again.', hue: 'bad' }];
  if (!review.isComplete) return [{ text: 'The engine is checking every move for mistakes.', hue: 'dim' }];
  const { lostAt, slips } = review;
  const summary = slips.length > 0 ? '↓ goes to the next mistake.' : 'No mistakes.';
  if (lostAt === undefined) return [{ text: summary, hue: 'dim' }];
  const loser = review.match.players[review.match.turnAt(lostAt)];
  return [{ text: `${loser} lost the game at move ${lostAt + 1}. ${summary}`, hue: 'dim' }];
}

function selectSide({ sides }: MatchViewStore, review: Review, seat: Seat) {
  const kinds = review.slips
    .filter((ply) => review.match.turnAt(ply) === seat)
    .map((ply) => review.slipAt(ply)?.kind);
  const blunders = kinds.filter((kind) => kind === 'blunder').length;
  return {
    seat,
    side: sides[seat],
    accuracy: review.accuracy(seat),
    blunders,
    mistakes: kinds.length - blunders,
  };
}

/** What the graph says of the shown position. */
function standingText({ match, ply }: MatchViewStore, review: Review): string | undefined {
  const outlook = review.outlookAt(ply);
  if (outlook === undefined) return undefined;
  const leader = outlook < 0 ? 'second' : 'first';
  if (review.isExactAt(ply))
    return outlook === 0 ? 'a draw with best play' : `a sure win for ${nameOf(match, leader)}`;
  const seat = match.ownSeat ?? leader;
  return `${nameOf(match, seat)}: ${chanceText(seat === 'first' ? outlook : -outlook)} to win`;
}

function selectReview(matchView: MatchViewStore) {
  const { replay, ply } = matchView;
  const review = replay?.shownReview;
  if (!review) return undefined;
  const { done, total, isComplete, failure } = review;
  const note = isComplete ? standingText(matchView, review) : `${Math.floor((100 * done) / total)}% checked`;
  return {
    points: range(total).map((index) => review.outlookAt(index)),
    ply,
    note: failure ? 'failed' : note,
    progress: isComplete ? undefined : done / total,
    sides: SEATS.map((seat) => selectSide(matchView, review, seat)),
    remark: selectRemark(matchView, review),
  };
}

const accuracyText = (accuracy: number | undefined): string =>
  accuracy === undefined ? '-' : `${Math.round(accuracy)}%`;

/**
 * The remark is served first, then the accuracies, and the graph gets what is left. Accuracies that have no rows
 * of their own replace the heading.
 */
function ReviewPanel({ matchView, width, height }: PanelProps) {
  const review = useStore(matchView, selectReview);
  if (!review) return null;
  const { points, ply, note, progress, sides, remark } = review;
  const needed = heightOf(remark, width);
  const hasSides = height - 1 - needed >= sides.length;
  const chartHeight = height - 1 - sides.length - Math.max(needed, typicalRemarkHeight(width));
  return (
    <>
      {hasSides || progress !== undefined ? (
        <Heading title="Review" note={note} width={width} />
      ) : (
        <Row gap={2}>
          {sides.map(({ seat, side, accuracy }) => (
            <Cell key={seat}>
              <SideSymbol side={side} /> {accuracyText(accuracy)}
            </Cell>
          ))}
        </Row>
      )}
      {chartHeight >= CHART_HEIGHT.min && progress === undefined && (
        <OutlookChart
          points={points}
          ply={ply}
          sides={matchView.sides}
          width={width}
          height={chartHeight}
          onSelect={(selected) => matchView.timeline.seek(selected)}
        />
      )}
      {hasSides && progress !== undefined && <Meter share={progress} width={width} hue="accent" />}
      {hasSides &&
        progress === undefined &&
        sides.map((side) => <SideRow key={side.seat} {...side} width={width} />)}
      <Paragraphs items={remark} width={width} height={height - 1} />
    </>
  );
}

/** A side's accuracy, and how many slips it made. */
function SideRow({
  side,
  accuracy,
  mistakes,
  blunders,
  width,
}: ReturnType<typeof selectSide> & { width: number }) {
  const text = `${accuracyText(accuracy).padStart(4)}${width >= WORDS_FROM_WIDTH ? ' of best play' : ''}`;
  const kinds = [mistakes > 0 && plural(mistakes, 'mistake'), blunders > 0 && plural(blunders, 'blunder')];
  // A blunder is a mistake too, so a narrow panel counts them together.
  const counts = [kinds.filter(Boolean).join(', '), plural(mistakes + blunders, 'mistake')];
  return (
    <Row gap={1}>
      <Cell width="rest">
        <SideSymbol side={side} /> {text}
      </Cell>
      <Cell hue="bad">{counts.find(({ length }) => 3 + text.length + length <= width)}</Cell>
    </Row>
  );
}

/** A slip that came with a file, or that is in a line which the review does not judge. */
export const slipPanel = textPanel(({ matchView }) => {
  const paragraphs = !matchView.replay?.shownReview && slipRemark(matchView);
  return paragraphs ? { title: 'Review', paragraphs } : undefined;
});

export const reviewPanel: SidePanel = {
  measure({ matchView }, width, isRoomy) {
    if (!matchView.replay?.shownReview) return undefined;
    const text = 1 + SEATS.length + typicalRemarkHeight(width);
    const max = text + CHART_HEIGHT.max;
    const least = Math.min(MAX_NEEDED_HEIGHT, max);
    return { least, min: isRoomy ? max : least, max };
  },
  Component: ReviewPanel,
};
