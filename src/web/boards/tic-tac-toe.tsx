import type { Seat } from '../../games/rules.ts';
import { CELLS, type TicTacToePosition } from '../../games/tic-tac-toe.ts';
import { At, type BoardDrawing, circle, rectangle } from './drawing.tsx';

const middleOf = (cell: number) => ({ x: (cell % 3) * 100 + 50, y: Math.floor(cell / 3) * 100 + 50 });

function Mark({ seat, isNew }: { seat: Seat; isNew?: boolean }) {
  const strokes = seat === 'first' ? [circle(0, 0, 25)] : ['M-23-23l46 46', 'M23-23l-46 46'];
  return (
    <g className={`mark ${seat}`}>
      {strokes.map((d) => (
        <path key={d} d={d} pathLength="1" className={isNew ? 'drawn' : undefined} />
      ))}
    </g>
  );
}

export const TIC_TAC_TOE: BoardDrawing<TicTacToePosition> = {
  viewBox: () => '-8 -8 316 316',
  piece: (seat) => (
    <g transform="scale(1.3)">
      <Mark seat={seat} />
    </g>
  ),

  draw: ({ position, lastMove }) => (
    <>
      <rect className="frame" x="-8" y="-8" width="316" height="316" rx="20" />
      {CELLS.map((name, cell) => {
        const owner = position.cells[cell];
        const isLit = position.outcome ? position.winningLine.includes(cell) : name === lastMove;
        return (
          <At key={name} {...middleOf(cell)}>
            <rect className="tile" x="-46" y="-46" width="92" height="92" rx="12" />
            {isLit && <rect className={`lit ${owner}`} x="-46" y="-46" width="92" height="92" rx="12" />}
            <text className="coordinate corner" x="-39" y="-36">
              {name}
            </text>
            {owner && <Mark seat={owner} isNew={name === lastMove} />}
          </At>
        );
      })}
    </>
  ),

  spot(name, { position }) {
    const { x, y } = middleOf(CELLS.indexOf(name));
    const preview = (
      <At x={x} y={y}>
        <Mark seat={position.turn} />
      </At>
    );
    return { x, y, area: rectangle(x - 48, y - 48, 96, 96), label: `Play ${name}`, preview };
  },
};
