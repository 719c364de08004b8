import { memo } from 'react';
import type { Move } from '../../games/rules.ts';
import type { Slip } from '../../review/slip.ts';
import { useStore } from '../app/hooks.ts';
import { MouseArea } from '../components/mouse-area.tsx';
import { Cell, Heading, Label, Row } from '../components/text.tsx';
import type { Point, Size } from '../utils/geometry.ts';
import { range, visibleItems } from '../utils/lists.ts';
import type { PanelProps, SidePanel } from './panel.tsx';

const NUMBER_WIDTH = 3;
const CELL_WIDTH = 15;
/** A blank and the pointer before a move, and the mark of a blunder after it. */
const MARKS_WIDTH = 4;

interface MoveInfo {
  readonly move: Move;
  readonly slip?: Slip['kind'];
}

interface MoveTableProps extends Size {
  readonly moves: readonly MoveInfo[];
  /** How many moves have been made on the board. The last of them is marked, and later ones are dimmed. */
  readonly ply: number;
  /** Gets the number of plies up to and including the move that was clicked. */
  onSelect(ply: number): void;
}

/** The moves, each with its number, scrolled to the current one. A row has a pair of them if that fits. */
export function MoveTable({ moves, ply, width, height, onSelect }: MoveTableProps) {
  const pairWidth = Math.min(CELL_WIDTH, Math.floor(width / 2));
  const perRow = moves.every(({ move }) => NUMBER_WIDTH + move.length + MARKS_WIDTH <= pairWidth) ? 2 : 1;
  const cellWidth = perRow === 2 ? pairWidth : width;
  const rows = visibleItems(range(Math.ceil(moves.length / perRow)), Math.floor((ply - 1) / perRow), height);
  const cellOf = (index: number) => {
    const info = moves[index];
    const when = index === ply - 1 ? 'current' : index < ply ? 'past' : 'future';
    return info && <MoveCell {...info} number={index + 1} when={when} width={cellWidth} />;
  };
  const onClick = ({ x, y }: Point) => {
    const row = rows[y];
    if (row) onSelect(perRow * row[0] + (x < cellWidth ? 1 : perRow));
  };
  return (
    <MouseArea onClick={onClick}>
      {rows.map(([row]) => (
        <Row key={row}>
          {cellOf(perRow * row)}
          {perRow === 2 && cellOf(2 * row + 1)}
        </Row>
      ))}
    </MouseArea>
  );
}

interface MoveCellProps extends MoveInfo {
  readonly number: number;
  readonly when: 'past' | 'current' | 'future';
  readonly width: number;
}

const MoveCell = memo(function MoveCell({ move, slip, number, when, width }: MoveCellProps) {
  return (
    <Cell width={width}>
      <Label hue="dim">{`${number}`.padStart(NUMBER_WIDTH)}</Label>
      {when === 'current' ? (
        <Label hue="accent" bold>{` ›${move}`}</Label>
      ) : (
        <Label hue={when === 'future' && 'dim'}>{`  ${move}`}</Label>
      )}
      {slip && (
        <Label hue={slip === 'blunder' ? 'bad' : 'warn'} bold>
          {slip === 'blunder' ? '??' : '?'}
        </Label>
      )}
    </Cell>
  );
});

function MovesPanel({ matchView, width, height }: PanelProps) {
  const { moves, ply } = useStore(matchView, ({ match, ply, replay }) => ({
    ply,
    moves: match.plies.map(({ move }, index) => ({ move, slip: replay?.review?.slipAt(index)?.kind })),
  }));
  const onSelect = (selected: number) => matchView.step(selected - ply);
  return (
    <>
      <Heading title="Moves" width={width} />
      <MoveTable moves={moves} ply={ply} width={width} height={height - 1} onSelect={onSelect} />
    </>
  );
}

export const movesPanel: SidePanel = {
  measure: () => ({ min: 2, max: Number.POSITIVE_INFINITY }),
  Component: MovesPanel,
};
