import { basisText, countText, valueText } from '../../engines/engine.ts';
import { chanceText } from '../../review/evaluate.ts';
import { useStore } from '../app/hooks.ts';
import type { SideStyles } from '../boards/game-view.ts';
import { Cell, Heading, Label, Paragraphs, Row, SideSymbol } from '../components/text.tsx';
import { clamp } from '../utils/geometry.ts';
import type { MatchViewStore } from './match-view-store.ts';
import { exactly, type PanelProps, type SidePanel } from './panel.tsx';

const GAP = 2;

interface EngineLine {
  readonly move: string;
  /** Such as "62% chance" or "win in 3". */
  readonly value: string;
  /** The moves that the engine expects after it. */
  readonly continuation: string;
}

/** The engine's moves, best first. */
export function EngineLines({ lines }: { lines: readonly EngineLine[] }) {
  const moveWidth = Math.max(...lines.map(({ move }) => move.length)) + GAP;
  const valueWidth = Math.max(...lines.map(({ value }) => value.length)) + GAP;
  return [...lines.entries()].map(([rank, { move, value, continuation }]) => (
    <Row key={rank}>
      {rank === 0 ? (
        <Cell width={2 + moveWidth} hue="good" bold>{`✓ ${move}`}</Cell>
      ) : (
        <Cell width={2 + moveWidth}>
          <Label hue="dim">{rank + 1}</Label> {move}
        </Cell>
      )}
      <Cell width={valueWidth}>{value}</Cell>
      <Cell width="rest" hue="dim">
        {continuation}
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

const LINES_SHOWN = 3;
const SPEED_FROM_WIDTH = 42;

function selectSearch({ analysis: shown, match, engineFailure }: MatchViewStore) {
  if (!shown || engineFailure) return undefined;
  const { analysis, ms, ply } = shown;
  const { outlook } = analysis.lines[0];
  return {
    basis: basisText(analysis),
    speed: ms && !analysis.exact ? ` · ${countText((analysis.nodes / ms) * 1000)}/s` : '',
    outlook: match.turnAt(ply) === 'first' ? outlook : -outlook,
    lines: analysis.lines.slice(0, LINES_SHOWN).map((line) => ({
      move: line.move,
      value: line.verdict ? valueText(line) : `${chanceText(line.outlook)} chance`,
      continuation: line.moves.slice(1).join(' '),
    })),
  };
}

function EnginePanel({ matchView, width, height }: PanelProps) {
  const search = useStore(matchView, selectSearch);
  const { isWaiting, failure } = useStore(matchView, ({ activeSeat, position, engineFailure }) => ({
    isWaiting: activeSeat && activeSeat.seat !== position.turn,
    failure: engineFailure,
  }));
  const waiting = { text: isWaiting ? 'waiting for your turn' : 'thinking…', hue: 'dim' } as const;
  const note = search && search.basis + (width >= SPEED_FROM_WIDTH ? search.speed : '');
  return (
    <>
      <Heading title="Engine" note={note} width={width} />
      {search ? (
        <>
          <BalanceBar outlook={search.outlook} sides={matchView.sides} width={width} />
          <EngineLines lines={search.lines} />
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
