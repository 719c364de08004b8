import type { ReactElement } from 'react';
import type { DuelSummary } from '../../session/summaries.ts';
import { duelLine } from '../../tournament/result-tables.ts';
import { LLR_BOUND } from '../../tournament/statistics.ts';
import { Label, lineRows, Row } from '../components/text.tsx';
import { clamp } from '../utils/geometry.ts';
import { wrapPrintable } from '../utils/text-width.ts';

const MAX_GAUGE_WIDTH = 41;

/** A duel's line, under a gauge of how near its test is to accepting either hypothesis. */
export function duelRows(duel: DuelSummary | undefined, width: number): ReactElement[] {
  if (!duel) return [];
  const lines = lineRows(wrapPrintable(duelLine(duel), width), {}, 'duel');
  return duel.llr === undefined ? lines : [<SprtGauge key="sprt" llr={duel.llr} width={width} />, ...lines];
}

function SprtGauge({ llr, width }: { llr: number; width: number }) {
  const half = Math.floor((Math.min(width, MAX_GAUGE_WIDTH) - 'H0 ┼ H1'.length) / 2);
  const filled = Math.round(clamp(Math.abs(llr) / LLR_BOUND, 0, 1) * half);
  const [left, right] = llr < 0 ? [filled, 0] : [0, filled];
  return (
    <Row>
      <Label hue="faint">
        <Label hue="bad">H0 </Label>
        {'─'.repeat(half - left)}
        <Label hue="bad">{'━'.repeat(left)}</Label>┼<Label hue="good">{'━'.repeat(right)}</Label>
        {'─'.repeat(half - right)}
        <Label hue="good"> H1</Label>
      </Label>
    </Row>
  );
}
