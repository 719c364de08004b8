import { basisText, countText, valueText } from '../../engines/describe.ts';
import type { AnalysisLine } from '../../engines/engine.ts';
import { seatAtPly } from '../../games/rules.ts';
import type { Row } from '../parts/rows.tsx';
import { clamp, padEnd } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import type { MatchControl } from './match-control.ts';
import { symbolOf } from './players-section.ts';
import { fixed, type Section } from './section.ts';

const LINES = 3;
const SPEED_FROM_WIDTH = 42;

/** The two sides push against each other; the solid part is the first seat's. */
function balanceRow(theme: Theme, { match, view }: MatchControl, outlook: number, width: number): string {
  const length = width - 4;
  const first = clamp(Math.round(((outlook + 1) / 2) * length), 0, length);
  const bar =
    theme.tint(view.sides.first.hue, '█'.repeat(first)) +
    theme.tint(view.sides.second.hue, '░'.repeat(length - first));
  return `${symbolOf(theme, match, 'first')} ${bar} ${symbolOf(theme, match, 'second')}`;
}

function lineRows(theme: Theme, lines: readonly AnalysisLine[]): Row[] {
  const moveWidth = Math.max(...lines.map(({ move }) => move.length)) + 2;
  const valueWidth = Math.max(...lines.map((line) => valueText(line).length)) + 2;
  return lines.map((line, index) => {
    const move = padEnd(line.move, moveWidth);
    const head = index === 0 ? theme.bold(`◇ ${move}`, 'good') : `${theme.dim(`${index + 1}`)} ${move}`;
    return head + padEnd(valueText(line), valueWidth) + theme.dim(line.moves.slice(1).join(' '));
  });
}

/** Its height never changes, so that the moves below it stay put while the engine starts anew. */
export function engineSection(theme: Theme, control: MatchControl, width: number): Section {
  const { advice, seatInPlay, position } = control;
  if (!advice) {
    const isWaiting = seatInPlay && position.turn !== seatInPlay.seat;
    return fixed(
      [theme.dim(isWaiting ? 'waiting for your turn' : 'thinking…'), ...new Array<Row>(LINES).fill('')],
      'Engine',
    );
  }
  const { analysis, ms, ply } = advice;
  const [best] = analysis.lines;
  const isSearching = ms && !analysis.exact && width >= SPEED_FROM_WIDTH;
  const speed = isSearching ? ` · ${countText((analysis.nodes / ms) * 1000)}/s` : '';
  const balance = balanceRow(
    theme,
    control,
    seatAtPly(ply) === 'first' ? best.outlook : -best.outlook,
    width,
  );
  const rows = [balance, ...lineRows(theme, analysis.lines.slice(0, LINES))];
  return { ...fixed(rows, 'Engine', basisText(analysis) + speed), least: LINES + 1, most: LINES + 1 };
}
