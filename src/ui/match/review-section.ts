import type { Review, Slip } from '../../match/review.ts';
import type { GameView } from '../boards/board.ts';
import type { Row } from '../parts/rows.tsx';
import { clamp, plural } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import type { MatchControl } from './match-control.ts';
import { symbolOf } from './players-section.ts';
import type { Section } from './section.ts';

const RISING = ' ▁▂▃▄▅▆▇█';
const HANGING = ' ▔▔▀▀▀███';
const MARGIN = 2;
const MAX_GRAPH_ROWS = 6;

export const slipMark = (theme: Theme, slip: Slip | undefined): string =>
  !slip ? '' : slip.kind === 'blunder' ? theme.bold('??', 'bad') : theme.bold('?', 'warn');

/** A bar rises from the middle line where the first seat leads, and hangs from it where the second does. */
function barCell(theme: Theme, { sides }: GameView, outlook: number, row: number, height: number): string {
  const upper = Math.ceil(height / 2);
  const reach = (rows: number, fromMiddle: number) => Math.round(8 * (Math.abs(outlook) * rows - fromMiddle));
  if (row >= upper) {
    const eighths = outlook < 0 ? reach(height - upper, row - upper) : 0;
    return theme.tint(sides.second.hue, HANGING.charAt(clamp(eighths, 0, 8)));
  }
  const eighths = outlook > 0 ? reach(upper, upper - 1 - row) : 0;
  if (eighths <= 0) return row === upper - 1 ? theme.tint('faint', '▁') : ' ';
  return theme.tint(sides.first.hue, RISING.charAt(Math.min(eighths, 8)));
}

/** The game's outlook, move by move. Under it are the slips and the move on show. */
function graphRows(
  theme: Theme,
  control: MatchControl,
  review: Review,
  width: number,
  height: number,
): Row[] {
  const { match, view, showing } = control;
  const columns = width - MARGIN;
  const plyAt = (column: number) => Math.floor((column * review.total) / columns);
  const columnOf = (ply: number) => Math.floor(((ply + 0.5) * columns) / review.total);
  const seek = (x: number) => showing.timeline.seek(plyAt(Math.max(0, x - MARGIN)));
  const outlooks = Array.from({ length: columns }, (_, column) => review.outlookAt(plyAt(column)));
  const bars = Array.from({ length: height }, (_, row) => {
    const cells = outlooks.map((outlook) => {
      if (outlook === undefined) return ' ';
      return barCell(theme, view, outlook, row, height);
    });
    const side =
      row === 0
        ? symbolOf(theme, match, 'first')
        : row === height - 1
          ? symbolOf(theme, match, 'second')
          : ' ';
    return `${side} ${cells.join('')}`;
  });
  const marks = new Array<string>(columns).fill(' ');
  for (const ply of review.slips)
    marks[columnOf(ply + 1)] = theme.tint(review.slipAt(ply)?.kind === 'blunder' ? 'bad' : 'warn', '?');
  marks[columnOf(control.ply)] = theme.bold('▴', 'accent');
  return [...bars, `  ${marks.join('')}`].map((text) => ({ text, onClick: seek }));
}

function remark(theme: Theme, { match, ply }: MatchControl, review: Review, width: number): string {
  const slip = review.slipAt(ply - 1);
  if (slip)
    return `${match.plies[ply - 1]?.move}${slipMark(theme, slip)} ${slip.kind}: ${theme.bold(slip.better, 'good')} was better`;
  if (review.done < review.total) return theme.meter(review.done / review.total, width, 'accent');
  const kinds = review.slips.map((each) => review.slipAt(each)?.kind);
  const counted = (kind: Slip['kind']) => plural(kinds.filter((each) => each === kind).length, kind);
  return theme.dim(`${counted('mistake')}, ${counted('blunder')}`);
}

export function reviewSection(theme: Theme, control: MatchControl, review: Review, width: number): Section {
  const isDone = review.done === review.total;
  return {
    name: 'Review',
    aside: !isDone
      ? `${review.done} of ${review.total}`
      : review.isExactAt(control.ply)
        ? 'exact'
        : 'estimate',
    least: 4,
    most: MAX_GRAPH_ROWS + 2,
    rows: (height) => [
      ...graphRows(theme, control, review, width, height - 2),
      remark(theme, control, review, width),
    ],
  };
}
