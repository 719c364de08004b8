import { memo } from 'react';
import type { Result } from '../../../common/result.ts';
import { GAMES } from '../../../games/games.ts';
import type { Seat } from '../../../games/rules.ts';
import type { MatchResult } from '../../../match/match.ts';
import type { GameRecord } from '../../../records/format.ts';
import { Pointer } from '../../components/indicators.tsx';
import { Label } from '../../components/label.tsx';
import { Cell, Row } from '../../components/layout.tsx';
import { formatDate, plural } from '../../utils/format.ts';

const WIDTHS = { date: 14, game: 12, name: 13, score: 5, length: 9 };
const SCORES = { first: '1-0', second: '0-1', draw: 'draw' };

function scoreText(result: MatchResult | undefined): string {
  if (!result) return '…';
  if (result.winner) return SCORES[result.winner];
  return result.flippedBy ? 'flip' : 'none';
}

/** One past game: when it was played, by whom, and how it ended. */
export const RecordRow = memo(function RecordRow({
  record,
  isSelected,
}: {
  record: Result<GameRecord>;
  isSelected: boolean;
}) {
  const pointer = <Pointer isOn={isSelected} />;
  if (!record.ok)
    return (
      <Label>
        {pointer}
        <Label hue="bad">cannot be read: {record.reason}</Label>
      </Label>
    );

  const { header, result, plies } = record.value;
  const nameCell = (seat: Seat) => (
    <Cell width={WIDTHS.name} hue={result?.winner === seat && 'good'} bold={result?.winner === seat}>
      {header.players[seat]}
    </Cell>
  );
  return (
    <Row gap={1}>
      <Cell width={WIDTHS.date}>
        {pointer}
        <Label hue="dim">{formatDate(new Date(header.startedAt))}</Label>
      </Cell>
      <Cell width={WIDTHS.game}>{GAMES[header.game].title}</Cell>
      {nameCell('first')}
      <Cell width={WIDTHS.score}>{scoreText(result)}</Cell>
      {nameCell('second')}
      <Cell width={WIDTHS.length} align="right" hue="dim">
        {plural(plies.length, 'move')}
      </Cell>
    </Row>
  );
});
