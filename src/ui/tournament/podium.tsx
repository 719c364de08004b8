import type { ReactElement } from 'react';
import { plural, printable } from '../../common/text.ts';
import type { Standing } from '../../session/summaries.ts';
import { Cell, Row } from '../components/text.tsx';
import { range } from '../utils/lists.ts';
import { centred, truncate } from '../utils/text-width.ts';

/** From left to right. */
const STEPS = [
  { place: 1, title: '2nd', hue: 'accent' },
  { place: 0, title: '1st', hue: 'warn' },
  { place: 2, title: '3rd', hue: 'orange' },
] as const;
const MAX_STEP_WIDTH = 20;

/** The first three on their steps. Each step is `rise` rows higher than the next, and the lowest has `base` rows. */
export function podiumRows(
  standings: readonly Standing[],
  width: number,
  rise: number,
  base: number,
): ReactElement[] {
  const steps = STEPS.flatMap((step) => {
    const standing = standings[step.place];
    return standing ? { ...step, ...standing } : [];
  });
  const stepWidth = Math.min(MAX_STEP_WIDTH, Math.floor((width - 2) / STEPS.length));
  const margin = Math.floor((width - steps.length * (stepWidth + 1) + 1) / 2);

  const cellOf = ({ place, title, hue, name, score }: (typeof steps)[number], row: number) => {
    const depth = row - place * rise;
    const points = plural(score, 'point');
    const label = place === 0 ? `★ ${truncate(printable(name), stepWidth - 4)} ★` : printable(name);
    const lines = base > 1 ? [label, title, points] : [label, `${title} ${points}`];
    return (
      <Cell key={place} width={stepWidth} hue={hue} bold inverse={depth > 0}>
        {centred(truncate(lines[depth] ?? '', stepWidth), stepWidth)}
      </Cell>
    );
  };
  return range(1 + base + rise * (steps.length - 1)).map((row) => (
    <Row key={`podium ${row}`} gap={1}>
      {margin > 0 && <Cell width={margin - 1} />}
      {steps.map((step) => cellOf(step, row))}
    </Row>
  ));
}
