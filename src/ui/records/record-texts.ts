import { capitalise, plural } from '../../common/text.ts';
import { otherSeat } from '../../games/rules.ts';
import { type Ending, endingOf, endingText, winnerOf } from '../../match/ending.ts';
import { TRAITS } from '../../match/match.ts';
import type { GameRecord } from '../../records/format.ts';
import { canBeContinued } from '../../records/record-store.ts';
import { recordedSeat } from '../../records/recorded-seat.ts';
import type { StatusMessage } from '../app/messages.ts';
import { OUTCOME_HUES } from '../theme/outcome-hues.ts';
import type { RecordBrowser, RecordListItem } from './record-browser.ts';

const OUTCOME_WORDS = { won: 'Won', lost: 'Lost', draw: 'Draw', none: 'No result' };

/** What a row says of its game, tournament or evaluation. */
export interface RowTexts {
  readonly outcome: string;
  readonly hue: 'good' | 'warn' | 'bad' | 'dim' | 'accent';
  readonly who: string;
  readonly length: string;
}

function endingOfRecord(record: GameRecord): Ending | undefined {
  const { header, plies } = record;
  return endingOf(
    { ...record, players: header.players, traits: TRAITS[header.source] },
    recordedSeat(header, plies),
  );
}

export function rowTexts({ kind, paths, isContinued }: RecordListItem, record: GameRecord): RowTexts {
  if (kind !== 'game') {
    const who = plural(paths.length, kind === 'evaluation' ? 'battle' : 'game');
    return { outcome: capitalise(kind), hue: 'accent', who, length: '' };
  }
  const { header, plies } = record;
  const { players } = header;
  const length = plural(plies.length, 'move');
  const seat = recordedSeat(header, plies);
  const who = seat ? `against ${players[otherSeat(seat)]}` : `${players.first} and ${players.second}`;
  const outcome = endingOfRecord(record)?.outcome;
  if (!outcome) return { outcome: isContinued ? 'Continued' : 'Unfinished', hue: 'dim', who, length };
  if (outcome !== 'decided')
    return { outcome: OUTCOME_WORDS[outcome], hue: OUTCOME_HUES[outcome], who, length };
  const winner = winnerOf(record) === 'first' ? 'first' : 'second';
  const score = winner === 'first' ? '1-0' : '0-1';
  return { outcome: score, hue: 'dim', who: `${players[winner]} beat ${players[otherSeat(winner)]}`, length };
}

/** How the person did in a tournament or an evaluation, and its points, as far as the records tell. */
function groupSummary(records: readonly GameRecord[]): string[] {
  const outcomes = records.map((record) =>
    recordedSeat(record.header, record.plies) ? endingOfRecord(record)?.outcome : undefined,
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

export function selectStatus({
  selected,
  selectedItem: item,
  selectedRecords,
}: RecordBrowser): StatusMessage {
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
