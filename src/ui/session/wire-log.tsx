import type { ReactElement } from 'react';
import type { LogLine } from '../../match/match.ts';
import { Label } from '../components/label.tsx';
import { Cell, Row } from '../components/layout.tsx';
import { wrapPrintable } from '../utils/text-width.ts';

const SENDER_WIDTH = 10;

/** Each message in full, with the reason under it if it was refused. The rows are for a `ScrollList`. */
export function wireLogRows(log: readonly LogLine[], width: number, key: string): ReactElement[] {
  const textWidth = width - SENDER_WIDTH - 1;
  const lines = log.flatMap(({ from, text, problem }) => [
    ...wrapPrintable(text, textWidth).map((line, index) => ({
      from: index === 0 ? from : '',
      line,
      isProblem: false,
    })),
    ...(problem ? wrapPrintable(`× ${problem}`, textWidth) : []).map((line) => ({
      from: '',
      line,
      isProblem: true,
    })),
  ]);
  return [...lines.entries()].map(([number, { from, line, isProblem }]) => (
    <Row key={`${key} ${number}`} gap={1}>
      <Cell width={SENDER_WIDTH} hue="dim">
        {from}
      </Cell>
      <Cell width="rest" hue={isProblem && 'bad'}>
        {line}
      </Cell>
    </Row>
  ));
}

/** The latest messages, one line each. The last refused one stays at the bottom, or it would scroll by unseen. */
export function RecentMessages({ log, height }: { log: readonly LogLine[]; height: number }) {
  const refused = log.findLast(({ problem }) => problem);
  const others = log.filter((line) => line !== refused);
  const shown = others.slice(Math.max(0, others.length - height + (refused ? 2 : 0)));
  return (
    <>
      {[...[...shown, ...(refused ? [refused] : [])].entries()].map(([row, { from, text }]) => (
        <Row key={row} gap={1}>
          <Cell width={SENDER_WIDTH - 1} hue="dim">
            {from}
          </Cell>
          <Cell width="rest">{text}</Cell>
        </Row>
      ))}
      {refused && <Label hue="bad">× {refused.problem}</Label>}
    </>
  );
}
