import { fileOf, formatSquare, rowOf, SIZE } from '../../games/quoridor/notation.ts';
import type { QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import type { Binding } from '../screen.ts';
import { plural } from '../text.ts';
import { type Aim, type GameView, largest } from './board.ts';
import { SUGGESTION, TARGET } from './marks.ts';
import { QuoridorDrawing, SIDES, sizeOf, squareOf } from './quoridor-drawing.ts';

const moveOf = (aim: Aim): string => formatSquare(squareOf(aim)) + (aim.wall ?? '');

const asWall = ({ x, y }: Aim, wall: 'h' | 'v'): Aim => ({
  x: Math.min(x, SIZE - 2),
  y: Math.min(y, SIZE - 2),
  wall,
});

function keys(aim: Aim, setAim: (aim: Aim) => void): Binding[] {
  const toggle = () => setAim(aim.wall ? { x: aim.x, y: aim.y } : asWall(aim, 'h'));
  const turn = () => setAim(asWall(aim, aim.wall === 'v' ? 'h' : 'v'));
  return [
    { keys: ['w'], label: aim.wall ? 'pawn' : 'wall', run: toggle },
    { keys: ['r'], label: 'turn wall', isMinor: !aim.wall, run: turn },
    ...(aim.wall ? [{ keys: ['escape'], run: toggle }] : []),
  ];
}

export const quoridorView: GameView<QuoridorPosition> = {
  sides: SIDES,
  canTurn: true,
  rules: [
    'Be first to bring your pawn to the far row. On your turn, step to a neighbouring square or place one of your ten walls.',
    'A pawn jumps a pawn that faces it, or steps to its side where a wall or the edge is behind it. Walls may not overlap, cross, or cut a pawn off from its goal.',
    'A step is its square: e2. A wall is the lower left of its four squares, with h or v: e3h.',
  ],
  legend: `${TARGET} where the pawn can go, ( ) the last step, ◆ or a white stud the last wall, ${SUGGESTION} the suggestion, × a wall that is not allowed. A click in a groove places a wall.`,
  draw: (scene, theme, space) => new QuoridorDrawing(scene, theme, largest([1, 2, 3, 4, 5], space, sizeOf)),
  standing: (position, seat) =>
    `${plural(position.stepsToGoal(seat), 'step')} ${plural(position.wallsLeft(seat), 'wall').padStart(8)}`,
  controls: {
    grid: ({ wall }) => (wall ? { width: SIZE - 1, height: SIZE - 1 } : { width: SIZE, height: SIZE }),
    rest: ({ pawns }, seat) => ({ x: fileOf(pawns[seat]), y: rowOf(pawns[seat]) }),
    choose: (_position, aim) => ({ move: moveOf(aim) }),
    keys,
    prompt: (_position, aim) => (aim.wall ? `wall ${moveOf(aim)}` : ''),
    problem(position, aim) {
      const tried = aim.wall && position.play(moveOf(aim));
      return tried && !tried.ok ? tried.reason : undefined;
    },
  },
};
