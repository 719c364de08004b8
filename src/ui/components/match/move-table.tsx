import { memo } from 'react';
import type { Move } from '../../../games/rules.ts';
import type { Slip } from '../../../match/review.ts';
import type { Point, Size } from '../../utils/geometry.ts';
import { range, visibleItems } from '../../utils/lists.ts';
import { Label } from '../label.tsx';
import { Cell, Row } from '../layout.tsx';
import { MouseArea } from '../mouse-area.tsx';

const NUMBER_WIDTH = 3;
const MOVE_WIDTH = 11;
/** The pointer before a move, and the mark of a blunder after it. */
const MARKS_WIDTH = 3;

export interface MoveInfo {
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

/** The moves in numbered pairs, scrolled to the current one. Where a pair is too wide, each move gets a row. */
export function MoveTable({ moves, ply, width, height, onSelect }: MoveTableProps) {
  const pairWidth = Math.min(MOVE_WIDTH, Math.floor((width - NUMBER_WIDTH - 1) / 2));
  const perRow = moves.every(({ move }) => move.length + MARKS_WIDTH <= pairWidth) ? 2 : 1;
  const moveWidth = perRow === 2 ? pairWidth : MOVE_WIDTH;
  const rows = visibleItems(range(Math.ceil(moves.length / perRow)), Math.floor((ply - 1) / perRow), height);
  const cellOf = (index: number) => {
    const info = moves[index];
    const when = index === ply - 1 ? 'current' : index < ply ? 'past' : 'future';
    return info && <MoveCell {...info} when={when} width={moveWidth} />;
  };
  const onClick = ({ x, y }: Point) => {
    const row = rows[y];
    if (row) onSelect(perRow * row[0] + (x <= NUMBER_WIDTH + moveWidth ? 1 : perRow));
  };
  return (
    <MouseArea onClick={onClick}>
      {rows.map(([row]) => (
        <Row key={row}>
          <Cell width={NUMBER_WIDTH + 1} hue="dim">
            {(perRow * row) % 2 === 0 && `${(perRow * row) / 2 + 1}`.padStart(NUMBER_WIDTH)}
          </Cell>
          {cellOf(perRow * row)}
          {perRow === 2 && cellOf(2 * row + 1)}
        </Row>
      ))}
    </MouseArea>
  );
}

const MoveCell = memo(function MoveCell({
  move,
  slip,
  when,
  width,
}: MoveInfo & { width: number; when: 'past' | 'current' | 'future' }) {
  return (
    <Cell width={width}>
      {when === 'current' ? (
        <Label hue="accent" bold>{`›${move}`}</Label>
      ) : (
        <Label hue={when === 'future' && 'dim'}>{` ${move}`}</Label>
      )}
      {slip && <SlipMark kind={slip} />}
    </Cell>
  );
});

export function SlipMark({ kind }: { kind: Slip['kind'] }) {
  return kind === 'blunder' ? (
    <Label hue="bad" bold>
      ??
    </Label>
  ) : (
    <Label hue="warn" bold>
      ?
    </Label>
  );
}
