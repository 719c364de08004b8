import { memo } from 'react';
import { plural, withCapital } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import { otherSeat } from '../../games/rules.ts';
import { type Ending, endingOf, endingText, winnerOf } from '../../match/ending.ts';
import { TRAITS } from '../../match/match.ts';
import type { GameRecord } from '../../records/format.ts';
import { filterText } from '../../records/record-filter.ts';
import { canBeContinued } from '../../records/record-store.ts';
import type { StatusMessage } from '../app/messages.ts';
import { Cell, Label, Pointer, Row } from '../components/text.tsx';
import { OUTCOME_HUES } from '../theme/palettes.ts';
import { formatDate } from '../utils/times.ts';
import { isSameData } from '../utils/values.ts';
import type { RecordBrowser, RecordListItem } from './record-browser.ts';

const OUTCOME_WORDS = { won: 'Won', lost: 'Lost', draw: 'Draw', none: 'No result' };

/** What a row says of its game, tournament or evaluation. */
interface RowTexts {
  readonly outcome: string;
  readonly hue: 'good' | 'warn' | 'bad' | 'dim' | 'accent';
  readonly who: string;
  readonly length: string;
}

function endingOfRecord(record: GameRecord): Ending | undefined {
  const { header } = record;
  return endingOf({ ...header, ...record, traits: TRAITS[header.source] });
}

function rowTexts({ kind, paths, isContinued }: RecordListItem, record: GameRecord): RowTexts {
  if (kind !== 'game') {
    const who = plural(paths.length, kind === 'evaluation' ? 'battle' : 'game');
    return { outcome: withCapital(kind), hue: 'accent', who, length: '' };
  }
  const { header, plies } = record;
  const { players } = header;
  const length = plural(plies.length, 'move');
  const seat = header.ownSeat;
  const who = seat ? `against ${players[otherSeat(seat)]}` : `${players.first} and ${players.second}`;
  const outcome = endingOfRecord(record)?.outcome;
  if (!outcome) return { outcome: isContinued ? 'Continued' : 'Unfinished', hue: 'dim', who, length };
  if (header.help && outcome !== 'decided' && outcome !== 'none')
    return { outcome: `${OUTCOME_WORDS[outcome]}, helped`, hue: 'dim', who, length };
  if (outcome !== 'decided')
    return { outcome: OUTCOME_WORDS[outcome], hue: OUTCOME_HUES[outcome], who, length };
  const winner = winnerOf(record) === 'first' ? 'first' : 'second';
  const score = winner === 'first' ? '1-0' : '0-1';
  return { outcome: score, hue: 'dim', who: `${players[winner]} beat ${players[otherSeat(winner)]}`, length };
}

/** How the person did in a tournament or an evaluation, and its points, as far as the records tell. */
function groupSummary(records: readonly GameRecord[]): string[] {
  const outcomes = records.map((record) =>
    record.header.ownSeat ? endingOfRecord(record)?.outcome : undefined,
  );
  const count = (outcome: Ending['outcome']) => outcomes.filter((each) => each === outcome).length;
  const points = records.flatMap(({ points }) => points ?? []);
  const sum = (part: 'score' | 'max') => points.reduce((total, each) => total + each[part], 0);
  return [
    ...(outcomes.some(Boolean)
      ? [`You won ${count('won')}, drew ${count('draw')} and lost ${count('lost')}.`]
      : []),
    ...(points.length > 0 ? [`${sum('score')} of ${sum('max')} points.`] : []),
  ];
}

export function selectStatus(browser: RecordBrowser): StatusMessage {
  const { selected, selectedItem: item, selectedRecords } = browser;
  const wanted = filterText(browser.wanted);
  if (!item && wanted) return { text: `There are no ${wanted}.` };
  if (!item || !selected)
    return { text: 'There are no past games yet. Every game that you play is kept here.' };
  if (item.kind !== 'game')
    return { text: [...groupSummary(selectedRecords), 'Enter lists its games.'].join(' ') };
  if (!selected.ok) return { text: `${item.path}: ${selected.reason}`, tone: 'bad' };
  const record = item.record.ok ? item.record.value : undefined;
  const ending = record && endingOfRecord(record);
  if (ending) return { text: endingText(ending) };
  if (item.isContinued) return { text: 'A later game went on from here.' };
  return { text: record && canBeContinued(record) ? 'Unfinished. Press c to continue it.' : 'Unfinished.' };
}

const WIDTHS = { date: 14, day: 7, game: 12, outcome: 12, length: 9 };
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
