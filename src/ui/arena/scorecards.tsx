import { basename } from 'node:path';
import type { ReactElement } from 'react';
import { capitalise } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import {
  type BattleScore,
  type Scorecard,
  type ScorecardNote,
  scorecardNotes,
} from '../../session/summaries.ts';
import { useStore } from '../app/hooks.ts';
import { Cell, Heading, Meter, namedRows, Row } from '../components/text.tsx';
import { ScrollList, TextPage, useTextPageSize } from '../components/text-page.tsx';
import type { Bindings } from '../input/key-map.ts';
import type { Scroll } from '../input/scroll.ts';
import { battleScores, hasFullScore } from '../session/session-queries.ts';
import type { SessionProps, SessionViewStore } from '../session/session-view-store.ts';
import type { Size } from '../utils/geometry.ts';
import { wrapPrintable } from '../utils/text-width.ts';

const MARK_WIDTH = 2;
const GAME_WIDTH = 14;
const CASE_WIDTH = 26;
const POINTS_WIDTH = 6;
const METER_WIDTH = 30;
const TOTAL_WIDTH = 10;
const GAP = 2;
const REASON_INDENT = MARK_WIDTH + CASE_WIDTH + POINTS_WIDTH + GAP;
const MIN_REASON_WIDTH = 36;
const LABEL_WIDTH = 9;
/** Battles have blank rows between them if they then take at most this share of the height. */
const SPACED_SHARE = 0.7;
const TOTALS_SHOWN = 6;

const lostFirst = (a: BattleScore, b: BattleScore): number =>
  Number(hasFullScore(a)) - Number(hasFullScore(b)) || (a.case ?? '').localeCompare(b.case ?? '');

/** A person does not know the cases by their names, so each battle of their run says what the Arena did. */
function selectScorecards({ session }: SessionViewStore): readonly Scorecard[] {
  const battles = session.status.score?.battles.map((battle) => {
    const { message, why = message } = battle;
    return { ...battle, why: `${capitalise(message)}.${why === message ? '' : ` You: ${why}.`}` };
  });
  const { items } = session.scorecards;
  return battles ? items.map((card) => ({ ...card, battles })) : items;
}

export function ScorecardPage({ view }: SessionProps) {
  const size = useTextPageSize();
  const scorecards = useStore(view, selectScorecards);
  return (
    <TextPage size={size}>
      <Scorecards scorecards={scorecards} scroll={view.scroll} {...size} />
    </TextPage>
  );
}

export function scorecardKeys(view: SessionViewStore): Bindings {
  const { session, selector } = view;
  const ids = new Set(battleScores(session).flatMap((battle) => (hasFullScore(battle) ? [] : battle.id)));
  const lost = [...session.matches].filter(({ id }) => ids.has(id));
  const next = lost[((selector.match ? lost.indexOf(selector.match) : -1) + 1) % lost.length];
  return [next && { keys: ['enter'], label: 'see a lost battle', run: () => view.openMatch(next) }];
}

interface ScorecardsProps extends Size {
  readonly scorecards: readonly Scorecard[];
  readonly scroll: Scroll;
}

/** The totals of the latest evaluations or of a roster's, and then each evaluation's battles, newest evaluation first. */
export function Scorecards({ scorecards, scroll, width, height }: ScorecardsProps) {
  const numbered = [...scorecards.entries()];
  const totals = numbered
    .filter(([number, { bot }]) => bot !== undefined || number >= numbered.length - TOTALS_SHOWN)
    .map(([number, card]) => <TotalRow key={`total ${number}`} scorecard={card} width={width} />);
  const rowsIfSpaced = scorecards.reduce((rows, { battles }) => rows + 2 * battles.length + 3, 0);
  const isSpaced = width >= REASON_INDENT + MIN_REASON_WIDTH && rowsIfSpaced <= height * SPACED_SHARE;
  const details = numbered
    .toReversed()
    .flatMap(([number, card]) => [
      <Row key={`above ${number}`} />,
      <Heading
        key={number}
        title={card.bot === undefined ? GAMES[card.game].title : `${card.bot}, ${GAMES[card.game].title}`}
        note={`${card.score} of ${card.max}`}
        width={width}
      />,
      ...scorecardNotes(card).flatMap((note, index) => noteRows(note, width, `note ${number} ${index}`)),
      ...card.battles
        .toSorted(lostFirst)
        .flatMap((battle, index) => [
          ...(isSpaced ? [<Row key={`above ${number} ${battle.id}`} />] : []),
          ...battleRows(battle, width, `${number} ${index}`),
        ]),
    ]);
  return <ScrollList scroll={scroll} rows={[...totals, ...details]} height={height} />;
}

function TotalRow({ scorecard: { bot, game, score, max }, width }: { scorecard: Scorecard; width: number }) {
  const meterWidth = Math.min(METER_WIDTH, width - MARK_WIDTH - GAME_WIDTH - GAP - TOTAL_WIDTH);
  const hue = score >= max ? 'good' : 'warn';
  return (
    <Row>
      <Cell width={MARK_WIDTH} />
      <Cell width={GAME_WIDTH}>{bot ?? GAMES[game].title}</Cell>
      <Cell width={meterWidth + GAP}>
        <Meter share={score / Math.max(1, max)} width={meterWidth} hue={hue} />
      </Cell>
      <Cell hue={hue} bold>{`${score} of ${max}`}</Cell>
    </Row>
  );
}

function noteRows({ label, text }: ScorecardNote, width: number, key: string): ReactElement[] {
  const hue = ({ Refused: 'bad', Warning: 'warn', Memory: 'dim' } as const)[label];
  const name = ' '.repeat(MARK_WIDTH) + label;
  return namedRows({ text: name, width: MARK_WIDTH + LABEL_WIDTH, hue, bold: true }, { text }, width, key);
}

/** The reason for lost points and the record may take several rows. In a narrow window they start below the case. */
function battleRows(battle: BattleScore, width: number, key: string): ReactElement[] {
  const isBeside = width - REASON_INDENT >= MIN_REASON_WIDTH;
  const indent = isBeside ? REASON_INDENT : MARK_WIDTH + GAP;
  const { why, record } = battle;
  const wrapped = (text: string | undefined, hue?: 'dim') =>
    text ? wrapPrintable(text, width - indent).map((line) => ({ line, hue })) : [];
  const lines = [...wrapped(why), ...wrapped(record && `record ${basename(record)}`, 'dim')];
  if (!isBeside || lines.length === 0) lines.unshift({ line: '', hue: undefined });
  const meter =
    isBeside && battle.max ? (
      <Meter share={battle.score / battle.max} width={width - indent} hue="good" />
    ) : undefined;
  return [...lines.entries()].map(([number, { line, hue }]) => (
    <Row key={`${key} ${number}`}>
      {number === 0 ? <BattleCells battle={battle} /> : <Cell width={indent} />}
      <Cell width="rest" hue={hue}>
        {line || meter}
      </Cell>
    </Row>
  ));
}

function BattleCells({ battle }: { battle: BattleScore }) {
  const { score, max } = battle;
  const isFull = hasFullScore(battle);
  return (
    <>
      <Cell width={MARK_WIDTH} hue={isFull ? 'good' : 'bad'} bold={!isFull}>
        {isFull ? '✓' : '×'}
      </Cell>
      <Cell width={CASE_WIDTH}>{battle.case ?? battle.id}</Cell>
      <Cell width={POINTS_WIDTH} align="right">
        {max === undefined ? score : `${score}/${max}`}
      </Cell>
      <Cell width={GAP} />
    </>
  );
}
