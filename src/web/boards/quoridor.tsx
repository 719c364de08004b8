import {
  fileOf,
  formatSquare,
  formatWall,
  parseSquare,
  parseWall,
  rowOf,
  SIZE,
  type Square,
  type Wall,
} from '../../games/quoridor/notation.ts';
import type { QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import { SEATS, type Seat } from '../../games/rules.ts';
import { At, type BoardDrawing, Coordinates, Pawn, pawnIcon, rectangle, type Spot } from './drawing.tsx';

const SQUARES = Array.from({ length: SIZE * SIZE }, (_, square) => square);
const FILES = [...'abcdefghi'];
const RANKS = [...'123456789'];
const WIDTH = SIZE * 100;
const DIRECTIONS = [
  [-1, 0],
  [0, -1],
  [1, 0],
  [0, 1],
] as const;

function middleOf(square: Square, isFlipped: boolean) {
  const seen = isFlipped ? SQUARES.length - 1 - square : square;
  return { x: fileOf(seen) * 100 + 50, y: WIDTH - rowOf(seen) * 100 - 50 };
}

function middleOfWall({ corner }: Wall, isFlipped: boolean) {
  const { x, y } = middleOf(corner, isFlipped);
  return isFlipped ? { x: x - 50, y: y + 50 } : { x: x + 50, y: y - 50 };
}

function Plank({ wall, owner, isFlipped }: { wall: Wall; owner: Seat | undefined; isFlipped: boolean }) {
  const [width, height] = wall.direction === 'h' ? [188, 18] : [18, 184];
  const box = { x: -width / 2, y: -height / 2, width, height, rx: 5 };
  return (
    <At {...middleOfWall(wall, isFlipped)}>
      <g className={owner ?? 'neutral'}>
        <rect {...box} className="shadow" transform="translate(5 7)" />
        <rect {...box} className="piece" y={box.y - 8} height={height + 8} />
        <rect {...box} className="shade" y={height / 2 - 9} height={9} />
      </g>
    </At>
  );
}

const standing = (seat: Seat) => (
  <g transform="translate(0 24) scale(1.3)">
    <Pawn seat={seat} />
  </g>
);

/**
 * A wall is picked by the groove beside its first square, and at the far edge also by the one beside its second. For
 * a finger's sake the area reaches into both squares, unless the pawn can go there.
 */
function wallSpot(wall: Wall, position: QuoridorPosition, isFlipped: boolean): Spot {
  const { x, y } = middleOfWall(wall, isFlipped);
  const isAcross = wall.direction === 'h';
  const targets = position.pawnTargets().map((square) => middleOf(square, isFlipped));
  const diamond = (offset: number) => {
    const [midX, midY] = isAcross ? [x + offset, y] : [x, y - offset];
    const corners = DIRECTIONS.map(([across, down]) => {
      const isTarget = targets.some(
        (target) => target.x === midX + 50 * across && target.y === midY + 50 * down,
      );
      const reach = isTarget ? 9 : 47;
      return `${midX + reach * across} ${midY + reach * down}`;
    });
    return `M${corners.join(' ')}z`;
  };
  const isLast = isAcross ? x === WIDTH - 100 : y === 100;
  return {
    x,
    y,
    area: diamond(-50) + (isLast ? diamond(50) + rectangle(x - 9, y - 9, 18, 18) : ''),
    label: `Place the wall ${formatWall(wall)}`,
    group: wall.direction,
    preview: <Plank wall={wall} owner={position.turn} isFlipped={isFlipped} />,
    isSmall: true,
  };
}

export const QUORIDOR: BoardDrawing<QuoridorPosition> = {
  viewBox: () => `-44 -58 ${WIDTH + 68} ${WIDTH + 144}`,
  piece: pawnIcon,

  draw({ position, lastMove, isFlipped }) {
    const inOrder = (names: string[]) => (isFlipped ? names.toReversed() : names);
    const goalOf = (square: Square) => SEATS.find((seat) => position.goalRow(seat) === rowOf(square));
    return (
      <>
        <rect className="frame" x="-44" y="-58" width={WIDTH + 68} height={WIDTH + 144} rx="30" />
        {SQUARES.map((square) => {
          const { x, y } = middleOf(square, isFlipped);
          const box = { x: x - 41, y: y - 41, width: 82, height: 82, rx: 10 };
          const goal = goalOf(square);
          return (
            <g key={square}>
              <rect {...box} className="tile" />
              {goal && <rect {...box} className={`lit ${goal}`} />}
              {formatSquare(square) === lastMove && <rect {...box} className="ring" />}
            </g>
          );
        })}
        <Coordinates names={inOrder(FILES)} x={50} y={WIDTH + 14} />
        <Coordinates names={inOrder(RANKS)} x={-18} y={WIDTH - 50} isUpwards />
        {SEATS.map((seat) => (
          <path
            key={seat}
            className={`reserve ${seat}`}
            d={`M72 ${(seat === 'first') === isFlipped ? -28 : WIDTH + 56}${'h54m24 0'.repeat(position.wallsLeft(seat))}`}
          />
        ))}
        {position.walls.map((wall) => (
          <g key={formatWall(wall)} className={formatWall(wall) === lastMove ? 'placed' : undefined}>
            <Plank wall={wall} owner={wall.owner} isFlipped={isFlipped} />
          </g>
        ))}
        {SEATS.map((seat) => {
          const { x, y } = middleOf(position.pawns[seat], isFlipped);
          return (
            <g key={seat} className="sliding" style={{ transform: `translate(${x}px, ${y}px)` }}>
              {standing(seat)}
            </g>
          );
        })}
      </>
    );
  },

  spot(name, { position, isFlipped }) {
    const wall = parseWall(name);
    if (wall) return wallSpot(wall, position, isFlipped);
    const { x, y } = middleOf(parseSquare(name) ?? 0, isFlipped);
    return {
      x,
      y,
      area: rectangle(x - 41, y - 41, 82, 82),
      label: `Move to ${name}`,
      hint: <circle className="dot" cx={x} cy={y} r="15" />,
      preview: (
        <At x={x} y={y}>
          {standing(position.turn)}
        </At>
      ),
    };
  },
};
