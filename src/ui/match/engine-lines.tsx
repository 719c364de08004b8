import type { SideStyles } from '../boards/game-view.ts';
import { SideSymbol } from '../components/indicators.tsx';
import { Label } from '../components/label.tsx';
import { Cell, Row } from '../components/layout.tsx';
import { clamp } from '../utils/geometry.ts';

const GAP = 2;

export interface EngineLine {
  readonly move: string;
  /** Such as "+0.4" or "win in 3". */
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
        <Cell width={2 + moveWidth} hue="good" bold>{`◇ ${move}`}</Cell>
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
export function BalanceBar({ outlook, sides, width }: BalanceBarProps) {
  const length = width - 4;
  const solid = clamp(Math.round(((outlook + 1) / 2) * length), 0, length);
  return (
    <Label>
      <SideSymbol side={sides.first} /> <Label hue={sides.first.hue}>{'█'.repeat(solid)}</Label>
      <Label hue={sides.second.hue}>{'░'.repeat(length - solid)}</Label> <SideSymbol side={sides.second} />
    </Label>
  );
}
