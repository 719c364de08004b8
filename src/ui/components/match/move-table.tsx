import { memo } from 'react';
import type { Move } from '../../../games/rules.ts';
import type { Slip } from '../../../match/review.ts';
import { range, visibleItems } from '../../utils/lists.ts';
import { Label } from '../label.tsx';
import { Cell, Row } from '../layout.tsx';
import { MouseArea } from '../mouse-area.tsx';

const NUMBER_WIDTH = 3;
const MOVE_WIDTH = 11;

export interface MoveInfo {
  readonly move: Move;
  readonly slip?: Slip['kind'];
}

interface MoveTableProps {
  readonly moves: readonly MoveInfo[];
  /** How many moves have been made on the board. The last of them is marked, and later ones are dimmed. */
  readonly ply: number;
  readonly height: number;
  /** Gets the number of plies up to and including the move that was clicked. */
  onSelect(ply: number): void;
}

/** The moves in numbered pairs, scrolled to the current one. */
export function MoveTable({ moves, ply, height, onSelect }: MoveTableProps) {
  const pairs = visibleItems(range(Math.ceil(moves.length / 2)), Math.floor((ply - 1) / 2), height);
  const cellOf = (index: number) => {
    const info = moves[index];
    const when = index === ply - 1 ? 'current' : index < ply ? 'past' : 'future';
    return info && <MoveCell move={info.move} slip={info.slip} when={when} />;
  };
  return (
    <MouseArea
      onClick={({ x, y }) => onSelect(2 * (pairs[y]?.[0] ?? 0) + (x <= NUMBER_WIDTH + MOVE_WIDTH ? 1 : 2))}
    >
      {pairs.map(([pair]) => (
        <Row key={pair}>
          <Cell width={NUMBER_WIDTH + 1} hue="dim">
            {`${pair + 1}`.padStart(NUMBER_WIDTH)}
          </Cell>
          {cellOf(2 * pair)}
          {cellOf(2 * pair + 1)}
        </Row>
      ))}
    </MouseArea>
  );
}

const MoveCell = memo(function MoveCell({
  move,
  slip,
  when,
}: MoveInfo & { when: 'past' | 'current' | 'future' }) {
  return (
    <Cell width={MOVE_WIDTH}>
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
