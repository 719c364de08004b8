import { Box } from 'ink';
import type { ReactElement } from 'react';
import { plural, printable } from '../../common/text.ts';
import { HELP_MARK } from '../../match/ending.ts';
import type { Standing, TournamentView } from '../../session/summaries.ts';
import type { AppState } from '../app/app-state.ts';
import { useLayout, useStore } from '../app/hooks.ts';
import { MouseArea } from '../components/mouse-area.tsx';
import { Cell, Label, lineRows, Row } from '../components/text.tsx';
import { ScrollList, TextPage, textPageSize } from '../components/text-page.tsx';
import { sidewaysKeys } from '../input/key-bindings.ts';
import type { Bindings } from '../input/key-map.ts';
import type { SessionProps, SessionViewStore } from '../session/session-view-store.ts';
import { clamp, type Size } from '../utils/geometry.ts';
import { cycled, range } from '../utils/lists.ts';
import { centred, truncate, wrapPrintable } from '../utils/text-width.ts';
import { CrossTableView, layOutCrossTable } from './cross-table.tsx';
import { duelRows } from './standings.tsx';
import { conductRows, ratingRows, roundRows } from './tables.tsx';

/** From left to right. */
const STEPS = [
  { place: 1, title: '2nd', hue: 'accent' },
  { place: 0, title: '1st', hue: 'warn' },
  { place: 2, title: '3rd', hue: 'orange' },
] as const;
const MAX_STEP_WIDTH = 20;

/** The first three on their steps. Each step is `rise` rows higher than the next, and the lowest has `base` rows. */
function podiumRows(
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

const OPPONENTS_PER_STEP = 5;
const WIDE_FROM_PLAYERS = 17;
const SIDE_BY_SIDE_FROM_WIDTH = 100;
const COLUMN_GAP = 4;
/** The podium's rise and base, from the tallest to the lowest. */
const PODIUMS = [
  [3, 4],
  [2, 3],
  [1, 2],
  [1, 1],
] as const;

type Tab = 'Results' | 'Cross table' | 'Rounds' | 'Conduct';

const tabsOf = ({ standings, history = [] }: TournamentView): Tab[] => [
  'Results',
  ...(standings.some(({ against }) => against.length > 0) ? (['Cross table'] as const) : []),
  ...(history.length > 1 ? (['Rounds'] as const) : []),
  ...(standings.some(({ conduct }) => conduct) ? (['Conduct'] as const) : []),
];

const rowCount = (sections: readonly ReactElement[][]): number => sections.flat().length;

/** The sections one under another, with blank rows between them if those fit. */
function stacked(sections: readonly ReactElement[][], height: number): ReactElement[] {
  const filled = sections.filter((rows) => rows.length > 0);
  const hasGaps = rowCount(filled) + filled.length - 1 <= height;
  return [...filled.entries()].flatMap(([index, rows]) =>
    hasGaps && index > 0 ? [<Row key={`gap above ${rows[0]?.key}`} />, ...rows] : rows,
  );
}

/** A blank row above each row after a table's heading and column titles. */
const doubleSpaced = (rows: readonly ReactElement[]): ReactElement[] =>
  rows.flatMap((row, index) => (index > 1 ? [<Row key={`above ${row.key}`} />, row] : row));

/** The rounds and the conduct, side by side if there is the width. */
function detailSections(tournament: TournamentView, fullWidth: number): ReactElement[][] {
  const tabs = tabsOf(tournament);
  if (!tabs.includes('Conduct')) return [];
  if (!tabs.includes('Rounds')) return [conductRows(tournament, fullWidth)];
  if (fullWidth < SIDE_BY_SIDE_FROM_WIDTH)
    return [roundRows(tournament, fullWidth), conductRows(tournament, fullWidth)];
  const width = Math.floor((fullWidth - COLUMN_GAP) / 2);
  const rounds = roundRows(tournament, width);
  const rows = conductRows(tournament, width).map((row, index) => (
    <Row key={row.key} gap={COLUMN_GAP}>
      <Box width={width}>{rounds[index]}</Box>
      <Box width={width}>{row}</Box>
    </Row>
  ));
  return [rows];
}

/** The podium, what the results show and the ratings. A large window gets the rounds and the conduct too. */
function resultRows(tournament: TournamentView, { width, height }: Size): ReactElement[] {
  const { standings, phase, conclusion, duel } = tournament;
  const help = standings.some(({ helped }) => helped) ? [`${HELP_MARK} had help from a person`] : [];
  const sections = [
    lineRows(conclusion ? wrapPrintable(conclusion, width) : [], { bold: true }, 'conclusion'),
    duelRows(duel, width),
    [...ratingRows(tournament, width), ...lineRows(help, { hue: 'dim' }, 'help')],
  ];
  const podiums =
    phase === 'finished' ? PODIUMS.map(([rise, base]) => podiumRows(standings, width, rise, base)) : [];
  const fits = (...more: ReactElement[][]) => stacked([...sections, ...more], Infinity).length <= height;
  const details = detailSections(tournament, width);
  const extra = fits(podiums.at(-2) ?? [], ...details) ? details : [];
  const podium = podiums.find((rows) => fits(rows, ...extra)) ?? podiums.at(-1) ?? [];
  const spaced = stacked([podium, ...[...sections, ...extra].map(doubleSpaced)], Infinity);
  return spaced.length <= height ? spaced : stacked([podium, ...sections, ...extra], height);
}

/** The page's tabs, the chosen one, and the space under them. */
function layOutPage(tournament: TournamentView, body: Size, chosen: string | undefined) {
  const page = textPageSize(body, tournament.standings.length >= WIDE_FROM_PLAYERS);
  const tabs = tabsOf(tournament);
  const tabRows = tabs.length < 2 ? 0 : page.height >= 24 ? 2 : 1;
  const tab = tabs.find((name) => name === chosen) ?? 'Results';
  return { page, tabs, tab, tabRows, size: { ...page, height: page.height - tabRows } };
}

export function standingsKeys(app: AppState, view: SessionViewStore, tournament: TournamentView): Bindings {
  const { tabs, tab, size } = layOutPage(tournament, app.layout.body, view.tab);
  const { columns } = layOutCrossTable(tournament, size);
  const hidden = tournament.standings.length - columns;
  const step = Math.min(OPPONENTS_PER_STEP, columns);
  const shift = (right: number) => view.scroll.setLeft(clamp(view.scroll.left + right * step, 0, hidden));
  const next = cycled(tabs, tab, 1);
  return [
    next !== tab && { keys: ['tab'], label: next.toLowerCase(), run: () => view.showTab(next) },
    tab === 'Cross table' && hidden > 0 && sidewaysKeys('opponents', shift),
  ];
}

/** A tournament's results, with a tab for each table. */
export function StandingsPage({ view, tournament }: SessionProps & { tournament: TournamentView }) {
  const { chosen, firstOpponent } = useStore(view, ({ tab, scroll }) => ({
    chosen: tab,
    firstOpponent: scroll.left,
  }));
  const { page, tabs, tab, tabRows, size } = layOutPage(tournament, useLayout().body, chosen);

  const rowsOf = {
    Results: () => resultRows(tournament, size),
    Rounds: () => roundRows(tournament, size.width),
    Conduct: () => conductRows(tournament, size.width),
  };
  return (
    <TextPage size={page}>
      {tabRows > 0 && (
        <Box height={tabRows} flexShrink={0} columnGap={1}>
          {tabs.map((name) => (
            <MouseArea key={name} onClick={() => view.showTab(name)}>
              <Label hue={name === tab ? 'accent' : 'dim'} bold={name === tab} inverse={name === tab}>
                {` ${name} `}
              </Label>
            </MouseArea>
          ))}
        </Box>
      )}
      {tab === 'Cross table' ? (
        <CrossTableView
          tournament={tournament}
          firstOpponent={firstOpponent}
          scroll={view.scroll}
          {...size}
        />
      ) : (
        <ScrollList scroll={view.scroll} rows={rowsOf[tab]()} height={size.height} />
      )}
    </TextPage>
  );
}
