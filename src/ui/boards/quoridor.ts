import { ok } from '../../common/result.ts';
import { plural } from '../../common/text.ts';
import { fileOf, formatSquare, parseWall, rowOf, SIZE } from '../../games/quoridor/notation.ts';
import type { QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import { otherSeat, type Seat } from '../../games/rules.ts';
import type { KeyBinding } from '../input/key-bindings.ts';
import type { Size } from '../utils/geometry.ts';
import { type Aim, type GameView, largestFitting } from './game-view.ts';
import { QuoridorDrawing, SIDES, squareOf, TURNED_SIDES } from './quoridor-drawing.ts';
import { SCALES, sizeOf } from './quoridor-grid.ts';

const scaleFor = (space: Size) => largestFitting(SCALES, space, sizeOf);

const moveOf = (aim: Aim): string => formatSquare(squareOf(aim)) + (aim.wall ?? '');

const asWall = ({ x, y }: Aim, wall: 'h' | 'v'): Aim => ({
  x: Math.min(x, SIZE - 2),
  y: Math.min(y, SIZE - 2),
  wall,
});

function keys(aim: Aim, setAim: (aim: Aim) => void): KeyBinding[] {
  const toggle = () => setAim(aim.wall ? { x: aim.x, y: aim.y } : asWall(aim, 'h'));
  const turn = () => setAim(asWall(aim, aim.wall === 'v' ? 'h' : 'v'));
  return [
    { keys: ['w'], label: aim.wall ? 'pawn' : 'wall', run: toggle },
    { keys: ['r'], label: 'turn wall', isHelpOnly: !aim.wall, run: turn },
    ...(aim.wall ? [{ keys: ['escape'], run: toggle }] : []),
  ];
}

export const quoridorView: GameView<QuoridorPosition> = {
  sides: SIDES,
  canTurn: true,
  turnedSides: TURNED_SIDES,
  hasPaths: true,
  rules: [
    'Be first to bring your pawn to the far row. Walls slow the other pawn down.',
    'On your turn, step up, down, left or right, or place one of your ten walls. Walls may not overlap, cross, or cut a pawn off from its goal.',
    'A pawn jumps a pawn that faces it. If a wall or the edge is behind that one, it steps to its side.',
    'A step is its square: e2. A wall is the lower left of its four squares, with h or v: e3h.',
  ],
  // biome-ignore format: a picture
  rulesPicture: [
    '  ▲ jumps ▼     or goes round',
    '  ·   •   ·     ·   ·   ·',
    '      ↑           ━━━━━━━━',
    '  ·   ▼   ·     • ← ▼ → •',
    '      ↑             ↑',
    '  ·   ▲   ·     ·   ▲   ·',
  ],
  sampleMoves: 'e2 e8 e3 e7 e4 e6 d3h c6h f3h e5v d4 a6h',
  measure: (space) => sizeOf(scaleFor(space)),
  draw: (state, theme, space) => new QuoridorDrawing(state, theme, scaleFor(space)),
  notationHint: (move) => parseWall(move) && 'a wall ends in h or v',
  moveWords: (move) => (parseWall(move) ? `wall ${move}` : `step to ${move}`),
  playerSummary(position, seat) {
    const [steps, walls] = [
      plural(position.stepsToGoal(seat), 'step'),
      plural(position.wallsLeft(seat), 'wall'),
    ];
    return [`${steps} to go, ${walls} left`, `${steps} ${walls}`];
  },
  controls: {
    grid: (_position, { wall }) =>
      wall ? { width: SIZE - 1, height: SIZE - 1 } : { width: SIZE, height: SIZE },
    initialAim: ({ pawns }, seat) => ({ x: fileOf(pawns[seat]), y: rowOf(pawns[seat]) }),
    pick: (_position, aim) => ok({ move: moveOf(aim) }),
    keys,
    prompt(position, aim) {
      if (!aim.wall) return ok('');
      const next = position.play(moveOf(aim));
      if (!next.ok) return next;
      const path = (seat: Seat) => `${position.stepsToGoal(seat)} → ${next.value.stepsToGoal(seat)}`;
      const { turn } = position;
      return ok(`wall ${moveOf(aim)}. Your path ${path(turn)} steps, theirs ${path(otherSeat(turn))}`);
    },
  },
};
