import { memo, type ReactNode } from 'react';
import type { Move } from '../../games/rules.ts';
import { type Path, sharedLength } from '../../records/move-tree.ts';
import type { Slip } from '../../review/slip.ts';
import { useStore } from '../app/hooks.ts';
import { MouseArea } from '../components/mouse-area.tsx';
import { Cell, Heading, Label, Row } from '../components/text.tsx';
import { shownSlip } from '../review/study.ts';
import type { Point, Size } from '../utils/geometry.ts';
import { visibleItems } from '../utils/lists.ts';
import type { MatchViewStore } from './match-view-store.ts';
import type { PanelProps, SidePanel } from './panel.tsx';

const NUMBER_WIDTH = 3;
const CELL_WIDTH = { plain: 15, withSlips: 20 };
/** A blank and the pointer before a move. */
const POINTER_WIDTH = 2;
/** What follows a slip: its kind as a word, or the board's cross where that does not fit. */
const SLIP_WIDTH = { word: 8, cross: 2 };
const INDENT = 2;

interface MoveInfo {
  readonly move: Move;
  readonly slip?: Slip['kind'];
}

interface VariationInfo {
  /** How many plies come before its first move. */
  readonly from: number;
  readonly depth: number;
  readonly moves: readonly MoveInfo[];
}

interface MoveTableProps extends Size {
  readonly moves: readonly MoveInfo[];
  /** Each is listed under the move that it replaces, and is followed by its own. */
  readonly variations?: readonly VariationInfo[];
  /** How many moves have been made on the board. The last of them is marked, and later ones are dimmed. */
  readonly ply: number;
  /** The index of the variation that the last move is in. Undefined for the main line. */
  readonly current?: number;
  /** Gets the number of plies up to and including the move that was clicked, and the index of its variation. */
  onSelect(ply: number, variation?: number): void;
}

/** One row of the list. Each move has the number of its ply, and the column at which it ends. */
interface MoveRow {
  readonly variation?: number;
  readonly indent: number;
  readonly cells: (MoveInfo & { readonly number: number; readonly end: number })[];
}

/** A variation runs on like text, and is wrapped to the width. */
function variationRows({ from, depth, moves }: VariationInfo, variation: number, width: number): MoveRow[] {
  const indent = Math.min(depth * INDENT, Math.floor(width / 4)) + INDENT + NUMBER_WIDTH;
  const rows: MoveRow[] = [];
  for (const [index, info] of moves.entries()) {
    const needed = 1 + info.move.length + (info.slip ? SLIP_WIDTH.cross : 0);
    if ((rows.at(-1)?.cells.at(-1)?.end ?? width) + needed > width)
      rows.push({ variation, indent, cells: [] });
    const cells = rows.at(-1)?.cells ?? [];
    cells.push({ ...info, number: from + index + 1, end: (cells.at(-1)?.end ?? indent) + needed });
  }
  return rows;
}

function layOutRows({ moves, variations = [], width }: MoveTableProps, perRow: number, cellWidth: number) {
  const rows: MoveRow[] = [];
  let listed = 0;
  const listVariationsBefore = (ply: number) => {
    for (
      let next = variations[listed];
      next && (next.depth > 1 || next.from < ply);
      next = variations[listed]
    )
      rows.push(...variationRows(next, listed++, width));
  };
  for (let first = 0; first < moves.length; first += perRow) {
    const cells = moves
      .slice(first, first + perRow)
      .map((info, column) => ({ ...info, number: first + column + 1, end: (column + 1) * cellWidth }));
    rows.push({ indent: 0, cells });
    listVariationsBefore(first + perRow);
  }
  listVariationsBefore(Number.POSITIVE_INFINITY);
  return rows;
}

/** The moves, each with its number, scrolled to the current one. A row has a pair of them if that fits. */
export function MoveTable(props: MoveTableProps) {
  const { moves, variations = [], ply, current, width, height, onSelect } = props;
  const hasSlips = moves.some(({ slip }) => slip);
  const pairWidth = Math.min(CELL_WIDTH[hasSlips ? 'withSlips' : 'plain'], Math.floor(width / 2));
  const moveWidth = NUMBER_WIDTH + POINTER_WIDTH + Math.max(0, ...moves.map(({ move }) => move.length));
  const perRow = moveWidth + SLIP_WIDTH[hasSlips ? 'word' : 'cross'] <= pairWidth ? 2 : 1;
  const cellWidth = perRow === 2 ? pairWidth : width;
  const all = layOutRows(props, perRow, cellWidth);
  const shown = all.findIndex(
    ({ variation, cells }) => variation === current && cells.some(({ number }) => number === ply),
  );
  const rows = visibleItems(all, shown, height);
  const trunk = variations.findLast(({ depth }, index) => depth === 1 && index <= (current ?? -1));
  const whenOf = (number: number, variation?: number): When => {
    if (variation === current) return number === ply ? 'current' : number < ply ? 'past' : 'future';
    return variation === undefined && number <= (trunk?.from ?? 0) ? 'past' : 'future';
  };
  const onClick = ({ x, y }: Point) => {
    const { cells = [], variation } = rows[y]?.[1] ?? {};
    const cell = cells.find(({ end }) => x < end) ?? cells.at(-1);
    if (cell) onSelect(cell.number, variation);
  };
  const variationRow = ({ variation = 0, indent, cells }: MoveRow): ReactNode => {
    const number = cells[0]?.number ?? 0;
    const isFirst = number === (variations[variation]?.from ?? 0) + 1;
    return (
      <Label>
        <Label hue="dim">{(isFirst ? `or ${`${number}`.padEnd(NUMBER_WIDTH)}` : '').padStart(indent)}</Label>
        {cells.map((cell) => (
          <MoveText
            key={cell.number}
            move={cell.move}
            slip={cell.slip}
            when={whenOf(cell.number, variation)}
          />
        ))}
      </Label>
    );
  };
  return (
    <MouseArea onClick={onClick}>
      {rows.map(([index, row]) => (
        <Row key={index}>
          {row.variation !== undefined
            ? variationRow(row)
            : row.cells.map(({ number, move, slip }) => (
                <MoveCell
                  key={number}
                  {...{ number, move, slip }}
                  when={whenOf(number)}
                  width={cellWidth}
                  hasWords={moveWidth + SLIP_WIDTH.word <= cellWidth}
                />
              ))}
        </Row>
      ))}
    </MouseArea>
  );
}

type When = 'past' | 'current' | 'future';

interface MoveTextProps extends MoveInfo {
  readonly when: When;
  /** Whether a slip is named, and not only crossed. */
  readonly hasWords?: boolean;
}

function MoveText({ move, slip, when, hasWords }: MoveTextProps) {
  return (
    <>
      {when === 'current' ? (
        <Label hue="accent" bold>{`›${move}`}</Label>
      ) : (
        <Label hue={when === 'future' && 'dim'}>{` ${move}`}</Label>
      )}
      {slip && <Label hue="bad">{hasWords ? ` ${slip}` : ' ×'}</Label>}
    </>
  );
}

const MoveCell = memo(function MoveCell({
  number,
  width,
  ...text
}: MoveTextProps & { number: number; width: number }) {
  return (
    <Cell width={width}>
      <Label hue="dim">{`${number} `.padStart(NUMBER_WIDTH + 1)}</Label>
      <MoveText {...text} />
    </Cell>
  );
});

const infoOf = (path: Path): MoveInfo[] => path.map(({ move, slip }) => ({ move, slip: slip?.kind }));

/** A puzzle's moves are in its match alone. */
const variationsOf = ({ replay }: MatchViewStore) => (replay?.puzzle ? undefined : replay?.variations);

function selectMoves(matchView: MatchViewStore): Omit<MoveTableProps, keyof Size | 'onSelect'> {
  const { match } = matchView;
  // Before a mistake, the review speaks of that move, so it is the one to mark.
  const ply = matchView.ply + Number(shownSlip(matchView)?.ply === matchView.ply);
  const tree = variationsOf(matchView);
  if (!tree) return { ply, moves: match.plies.map(({ move }) => ({ move })) };
  const { all, line, mainLine } = tree;
  const current = all.findIndex((each) => each.from < ply && sharedLength(line, each.line) >= ply);
  return {
    ply,
    moves: infoOf(mainLine),
    variations: all.map(({ from, depth, line }) => ({ from, depth, moves: infoOf(line.slice(from)) })),
    current: current < 0 ? undefined : current,
  };
}

function MovesPanel({ matchView, width, height }: PanelProps) {
  const moves = useStore(matchView, selectMoves);
  const hint = moves.moves.map(({ move }) => matchView.gameView.notationHint?.(move)).find(Boolean);
  const onSelect = (ply: number, variation?: number) => {
    const tree = variationsOf(matchView);
    if (tree) tree.show(tree.all[variation ?? -1]?.line ?? tree.mainLine, ply);
    else matchView.step(ply - moves.ply);
  };
  return (
    <>
      <Heading title="Moves" note={hint} width={width} />
      <MoveTable {...moves} width={width} height={height - 1} onSelect={onSelect} />
    </>
  );
}

export const movesPanel: SidePanel = {
  measure: ({ matchView: { match } }) =>
    match.traits.isLessonStep && match.plies.length === 0
      ? undefined
      : { min: 2, max: Number.POSITIVE_INFINITY },
  Component: MovesPanel,
};
