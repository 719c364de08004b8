import type { Row } from '../parts/rows.tsx';
import { padEnd, windowAround } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import type { MatchControl } from './match-control.ts';
import { slipMark } from './review-section.ts';
import type { Section } from './section.ts';

const NUMBER_WIDTH = 4;
const MOVE_WIDTH = 11;

export function movesSection(theme: Theme, control: MatchControl, most: number): Section {
  const { match, ply, showing } = control;
  // Playback keeps the ending to itself.
  const count = showing.timeline.isPlaying && !showing.study ? ply : match.plies.length;
  const moveText = (index: number) => {
    const move = index < count ? (match.plies[index]?.move ?? '') : '';
    const shown =
      index === ply - 1 ? theme.bold(`›${move}`, 'accent') : ` ${index < ply ? move : theme.dim(move)}`;
    return padEnd(shown + slipMark(theme, showing.study?.review?.slipAt(index)), MOVE_WIDTH);
  };
  const rowOf = (pair: number): Row => ({
    text: `${theme.dim(`${pair + 1}`.padStart(NUMBER_WIDTH - 1))} ${moveText(2 * pair)}${moveText(2 * pair + 1)}`,
    onClick: (x) =>
      showing.timeline.step(2 * pair + (x < NUMBER_WIDTH + MOVE_WIDTH ? 1 : 2) - ply, !showing.study),
  });
  const pairs = Array.from({ length: Math.ceil(count / 2) }, (_, pair) => pair);
  return {
    name: 'Moves',
    least: 1,
    most,
    rows: (height) => windowAround(pairs, Math.floor((ply - 1) / 2), height).map(rowOf),
  };
}
