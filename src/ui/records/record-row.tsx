import { memo } from 'react';
import { GAMES } from '../../games/games.ts';
import { Pointer } from '../components/indicators.tsx';
import { Label } from '../components/label.tsx';
import { Cell, Row } from '../components/layout.tsx';
import { formatDate } from '../utils/format.ts';
import { isSameData } from '../utils/same-data.ts';
import type { RecordListItem } from './record-browser.ts';
import { rowTexts } from './record-texts.ts';

const WIDTHS = { date: 14, day: 7, game: 12, outcome: 11, length: 9 };
/** A narrower row leaves out the time of day and the number of moves. */
const FULL_FROM_WIDTH = 68;

interface RecordRowProps {
  readonly item: RecordListItem;
  readonly isSelected: boolean;
  readonly width: number;
}

/** One past game, tournament or evaluation: when it was played, by whom, and how it ended. */
export const RecordRow = memo(function RecordRow({ item, isSelected, width }: RecordRowProps) {
  const { record } = item;
  const pointer = <Pointer isOn={isSelected} />;
  if (!record.ok)
    return (
      <Label>
        {pointer}
        <Label hue="bad">
          {item.kind === 'game' ? '' : `a game of this ${item.kind} `}cannot be read: {record.reason}
        </Label>
      </Label>
    );

  const { header } = record.value;
  const { outcome, hue, who, length } = rowTexts(item, record.value);
  const isFull = width >= FULL_FROM_WIDTH;
  const date = formatDate(new Date(header.startedAt));
  return (
    <Row gap={1}>
      <Cell width={isFull ? WIDTHS.date : WIDTHS.day}>
        {pointer}
        <Label hue="dim">{isFull ? date : date.split(' ')[0]}</Label>
      </Cell>
      <Cell width={WIDTHS.game}>{GAMES[header.game].title}</Cell>
      <Cell width={WIDTHS.outcome} hue={hue} bold={hue !== 'dim'}>
        {outcome}
      </Cell>
      <Cell width="rest">{who}</Cell>
      {isFull && (
        <Cell width={WIDTHS.length} align="right" hue="dim">
          {length}
        </Cell>
      )}
    </Row>
  );
}, isSameData);
