import { printable } from '../../common/text.ts';
import { POINTER_WIDTH, Pointer } from '../components/indicators.tsx';
import { Label } from '../components/label.tsx';
import { Cell, Row } from '../components/layout.tsx';
import { MouseArea } from '../input/mouse-area.tsx';
import type { Hue } from '../theme/palettes.ts';
import { clamp } from '../utils/geometry.ts';
import { truncate } from '../utils/text-width.ts';

const STATE_WIDTH = { min: 15, max: 26 };
/** The width from which the state's column grows. */
const STATE_GROWS_FROM = 54;
const GAME_WIDTH = 12;
const ROUND_FROM_WIDTH = 30;
const GAME_AND_CASE_FROM_WIDTH = 26;

/** A tournament game is known by its players, and a battle by its game and its case. */
type MatchName =
  | { readonly round: string; readonly first: string; readonly second: string }
  | { readonly game: string; readonly id: string; readonly case?: string };

export interface MatchRowInfo {
  /** Its place in the whole list, from 0. */
  readonly index: number;
  readonly name: MatchName;
  readonly status: 'waiting' | 'live' | 'finished';
  /** Such as "live, move 12" or "won". */
  readonly statusText: string;
  readonly hue?: Hue;
}

interface MatchTableProps {
  /** The visible part of the list. */
  readonly rows: readonly MatchRowInfo[];
  readonly total: number;
  readonly selectedIndex: number;
  readonly width: number;
  onSelect(index: number): void;
}

/** The width of the last column, which says how a match stands. */
export const stateWidthOf = (width: number): number =>
  clamp(STATE_WIDTH.min + Math.floor((width - STATE_GROWS_FROM) / 2), STATE_WIDTH.min, STATE_WIDTH.max);

export function MatchTable({ rows, total, selectedIndex, width, onSelect }: MatchTableProps) {
  const numberWidth = `${total}`.length;
  const nameWidth = width - POINTER_WIDTH - numberWidth - stateWidthOf(width) - 2;
  return (
    <MouseArea onClick={({ y }) => rows[y] && onSelect(rows[y].index)}>
      {rows.map((row) => (
        <Row key={row.index} gap={1}>
          <Cell>
            <Pointer isOn={row.index === selectedIndex} />
            <Label hue="dim">{`${row.index + 1}`.padStart(numberWidth)}</Label>
          </Cell>
          <Cell width={nameWidth} bold={row.index === selectedIndex}>
            {nameText(row.name, nameWidth)}
          </Cell>
          <StatusCell row={row} />
        </Row>
      ))}
    </MouseArea>
  );
}

function nameText(name: MatchName, width: number): string {
  if ('round' in name) {
    const pair = `${truncate(printable(name.first), Math.floor(width / 2) - 2)} – ${name.second}`;
    return width < ROUND_FROM_WIDTH ? pair : `${name.round}  ${pair}`;
  }
  if (width < GAME_AND_CASE_FROM_WIDTH) return name.case ?? name.game;
  return name.game.padEnd(GAME_WIDTH) + (name.case ?? name.id);
}

function StatusCell({ row: { status, statusText, hue } }: { row: MatchRowInfo }) {
  if (status === 'waiting')
    return (
      <Cell width="rest" hue="dim">
        ○ {statusText}
      </Cell>
    );
  if (status === 'live')
    return (
      <Cell width="rest" hue="accent" bold>
        ● {statusText}
      </Cell>
    );
  return (
    <Cell width="rest">
      <Label hue={hue === 'bad' ? hue : 'dim'}>{hue === 'bad' ? '×' : '✓'}</Label>{' '}
      <Label hue={hue}>{statusText}</Label>
    </Cell>
  );
}
