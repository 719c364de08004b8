import { COLUMNS, type Connect4Cell, type Connect4Position, ROWS } from '../../games/connect4.ts';
import type { Seat } from '../../games/rules.ts';
import { At, type BoardDrawing, Coordinates, circle, rectangle, startingAt } from './drawing.tsx';

const middleOf = ({ column, row }: Connect4Cell) => ({ x: column * 100 + 50, y: (ROWS - row) * 100 - 50 });

const HOLES = COLUMNS.flatMap((_, column) =>
  Array.from({ length: ROWS }, (_, row) => circle(column * 100 + 50, row * 100 + 50, 40)),
).join('');
const FRONT = `M10-18h680a28 28 0 0 1 28 28v640H-18V10a28 28 0 0 1 28-28z${HOLES}`;
const STAR = 'M0-18l5 12 13 1-10 9 3 13-11-7-11 7 3-13-10-9 13-1z';

/** The sides' discs are stamped differently, so that they can be told apart without colour. */
function Disc({ seat }: { seat: Seat }) {
  return (
    <g className={seat}>
      <circle className="piece" r="43" />
      <circle className="groove" r="29" />
      {seat === 'first' && <path className="shade" d={STAR} />}
      <path className="gleam" d="M-32-13a35 35 0 0 1 19-19" />
    </g>
  );
}

export const CONNECT4: BoardDrawing<Connect4Position> = {
  viewBox: () => '-34 -20 768 688',
  piece: (seat) => <Disc seat={seat} />,

  draw({ position: { stacks, lastDisc, winningLine } }) {
    const discs = stacks.flatMap((stack, column) => stack.map((seat, row) => ({ seat, column, row })));
    return (
      <>
        <rect className="back" width="700" height="600" />
        {discs.map(({ seat, column, row }) => {
          const { x, y } = middleOf({ column, row });
          const isNew = column === lastDisc?.column && row === lastDisc.row;
          return (
            <At key={`${column} ${row}`} x={x} y={y}>
              <g className={isNew ? 'falling' : undefined} style={startingAt(0, -y - 60)}>
                <Disc seat={seat} />
              </g>
            </At>
          );
        })}
        <path className="front" d={FRONT} fillRule="evenodd" />
        <path className="rims" d={HOLES} />
        <rect className="stand" x="-34" y="614" width="768" height="54" rx="18" />
        <Coordinates names={COLUMNS} x={50} y={642} />
        {(winningLine.length > 0 ? winningLine : lastDisc ? [lastDisc] : []).map(middleOf).map(({ x, y }) => (
          <circle
            key={`${x} ${y}`}
            className={winningLine.length > 0 ? 'ring won' : 'ring'}
            cx={x}
            cy={y}
            r="42"
          />
        ))}
      </>
    );
  },

  spot(name, { position }) {
    const column = COLUMNS.indexOf(name);
    const { x, y } = middleOf({ column, row: position.height(column) });
    const preview = (
      <At x={x} y={y}>
        <Disc seat={position.turn} />
      </At>
    );
    return { x, y: 300, area: rectangle(x - 50, -10, 100, 672), label: `Drop in column ${name}`, preview };
  },
};
