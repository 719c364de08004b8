import { plural } from '../../common/text.ts';
import { type Analysis, valueText } from '../../engines/engine.ts';
import { chanceText } from '../../review/evaluate.ts';
import { useStore } from '../app/hooks.ts';
import type { SideStyles } from '../boards/game-view.ts';
import { Cell, Heading, Label, Paragraphs, Row, SideSymbol } from '../components/text.tsx';
import { clamp } from '../utils/geometry.ts';
import { nameOf } from './match-status.ts';
import type { MatchViewStore } from './match-view-store.ts';
import { exactly, type PanelProps, type SidePanel } from './panel.tsx';

const GAP = 2;
const RANKS = ['✓ best', '  2nd', '  3rd'];
const RANK_WIDTH = 7;

interface EngineLine {
  readonly move: string;
  /** Such as "62% to win" or "win in 3". */
  readonly value: string;
  /** The moves that the engine expects after it. */
  readonly continuation: readonly string[];
}

/** As many whole moves as fit the width. */
function continuationText(moves: readonly string[], width: number): string {
  const text = ['then', ...moves, ''].join(' ');
  const end = text.lastIndexOf(' ', width);
  return end > 'then'.length ? text.slice(0, end) : '';
}

/** The engine's moves, best first. */
export function EngineLines({ lines, width }: { lines: readonly EngineLine[]; width: number }) {
  const moveWidth = RANK_WIDTH + Math.max(...lines.map(({ move }) => move.length)) + GAP;
  const valueWidth = Math.max(...lines.map(({ value }) => value.length)) + GAP;
  return [...lines.entries()].map(([rank, { move, value, continuation }]) => (
    <Row key={rank}>
      <Cell width={moveWidth} hue={rank === 0 && 'good'} bold={rank === 0}>
        {RANKS[rank]?.padEnd(RANK_WIDTH) + move}
      </Cell>
      <Cell width={valueWidth}>{value}</Cell>
      <Cell width="rest" hue="dim">
        {continuationText(continuation, width - moveWidth - valueWidth)}
      </Cell>
    </Row>
  ));
}

interface BalanceBarProps {
  /** From -1 to 1, for the first player. */
  readonly outlook: number;
  readonly sides: SideStyles;
  readonly width: number;
}

/** Who is ahead. The solid part of the bar is the first player's. */
function BalanceBar({ outlook, sides, width }: BalanceBarProps) {
  const length = width - 4;
  const solid = clamp(Math.round(((outlook + 1) / 2) * length), 0, length);
  return (
    <Label>
      <SideSymbol side={sides.first} /> <Label hue={sides.first.hue}>{'█'.repeat(solid)}</Label>
      <Label hue={sides.second.hue}>{'░'.repeat(length - solid)}</Label> <SideSymbol side={sides.second} />
    </Label>
  );
}

const LINES_SHOWN = RANKS.length;

function basisOf({ source, depth, lines }: Analysis): string {
  if (source === 'book') return 'a known opening';
  return lines.every(({ verdict }) => verdict) ? 'sees to the end' : `sees ${plural(depth, 'move')} ahead`;
}

function selectSearch({ analysis: shown, match, engineFailure }: MatchViewStore) {
  if (!shown || engineFailure) return undefined;
  const { analysis, ply } = shown;
  const { outlook } = analysis.lines[0];
  return {
    basis: basisOf(analysis),
    outlook: match.turnAt(ply) === 'first' ? outlook : -outlook,
    lines: analysis.lines.slice(0, LINES_SHOWN).map((line) => ({
      move: line.move,
      value: line.verdict ? valueText(line) : `${chanceText(line.outlook)} to win`,
      continuation: line.moves.slice(1),
    })),
  };
}

/** In a replay either side may be to move, so the title says whose moves and chances these are. */
const selectState = ({ activeSeat, match, position, replay, engineFailure }: MatchViewStore) => ({
  title: replay ? `Best for ${nameOf(match, position.turn)}` : 'Engine',
  isWaiting: activeSeat && activeSeat.seat !== position.turn,
  failure: engineFailure,
});

function EnginePanel({ matchView, width, height }: PanelProps) {
  const search = useStore(matchView, selectSearch);
  const { title, isWaiting, failure } = useStore(matchView, selectState);
  const waiting = { text: isWaiting ? 'waiting for your turn' : 'thinking…', hue: 'dim' } as const;
  return (
    <>
      <Heading title={title} note={search?.basis} width={width} />
      {search ? (
        <>
          <BalanceBar outlook={search.outlook} sides={matchView.sides} width={width} />
          <EngineLines lines={search.lines} width={width} />
        </>
      ) : (
        <Paragraphs
          items={[failure ? { text: failure, hue: 'bad' } : waiting]}
          width={width}
          height={height - 1}
        />
      )}
    </>
  );
}

export const enginePanel: SidePanel = {
  // The height is fixed, so that the panels below stay put when a new search starts.
  measure: ({ matchView }) =>
    matchView.showsEngine && !matchView.position.outcome ? exactly(2 + LINES_SHOWN) : undefined,
  Component: EnginePanel,
};
