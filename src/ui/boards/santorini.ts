import { fail, ok, type Result } from '../../common/result.ts';
import {
  fieldAt,
  formatField,
  parseFields,
  type SantoriniField,
  SIZE,
  xOf,
  yOf,
} from '../../games/santorini/notation.ts';
import { type SantoriniPosition, WINNING_HEIGHT } from '../../games/santorini/santorini.ts';
import type { Size } from '../utils/geometry.ts';
import { type Aim, type GameView, largestFitting, type Picked } from './game-view.ts';
import { SantoriniDrawing, SIDES, sizeOf } from './santorini-drawing.ts';
import { SCALES } from './santorini-towers.ts';

const FIELD_LENGTH = 2;
const PROMPTS = ['pick a worker', 'pick a dot to step to', 'pick a dot to build on'];

const aimAt = (field: SantoriniField): Aim => ({ x: xOf(field), y: yOf(field) });
const picksOf = ({ picked = '' }: Aim): SantoriniField[] => parseFields(picked) ?? [];

const scaleFor = (space: Size, fields: number) =>
  largestFitting(SCALES, space, (scale) => sizeOf(scale, fields));

/** On 5x5 a placement is two picks. A second pick of the same field takes the first back. */
function place(position: SantoriniPosition, aim: Aim, name: string): Result<Picked> {
  if (name === aim.picked) return ok({ aim: { ...aim, picked: '' } });
  const isHalf =
    position.workersPlacedAtOnce > 1 && !aim.picked && position.canPlaceOn(fieldAt(aim.x, aim.y));
  return ok(isHalf ? { aim: { ...aim, picked: name } } : { move: (aim.picked ?? '') + name });
}

/** A turn is three picks: the worker, its step and its build. */
function pick(position: SantoriniPosition, aim: Aim): Result<Picked> {
  const field = fieldAt(aim.x, aim.y);
  const name = formatField(field);
  const [from, to] = picksOf(aim);
  const move = (aim.picked ?? '') + name;
  if (position.isPlacing) return place(position, aim, name);
  if (to !== undefined) return ok({ move });
  if (position.workerAt(field) === position.turn) {
    if (position.stepsFrom(field).length === 0) return fail(`the worker on ${name} cannot move`);
    return ok({ aim: { ...aim, picked: field === from ? '' : name } });
  }
  const step = position.checkStep(from ?? field, field);
  if (!step.ok) return step;
  return ok(position.height(field) === WINNING_HEIGHT ? { move } : { aim: { ...aim, picked: move } });
}

export const santoriniView: GameView<SantoriniPosition> = {
  sides: SIDES,
  rules: [
    'Step one of your workers up onto floor 3 of a tower. A worker climbs one floor at a time.',
    'Each side places two workers. Then a turn is a step and a build. Step one worker to any of the eight fields around it, diagonals too: at most one floor up, or any way down. Then build a floor on a free field around it.',
    'A build on floor 3 is a dome, which closes the field. A player who cannot move loses. A digit counts the floors of a tower, or those under a worker.',
    'A placement is a field, c3, or on 5x5 both fields, b3d3. A turn is from, to, build: c3d4e5.',
  ],
  // biome-ignore format: a picture
  rulesPicture: [
    '  ↖ ↑ ↗',
    '  ← ▲ →   steps and builds',
    '  ↙ ↓ ↘',
  ],
  sampleMoves:
    'c3 d4 d3 c4 c3b3c3 d4e4d4 d3c3d3 c4d4c4 c3d3c3 d4c4d4 b3b4b3 e4e5e4 d3c3d3 c4d4c4 b4b3c4 e5e4d5 b3b4c4',
  boxedSampleMoves:
    'c3d3 c4d4 c3b3c3 d4e4d4 d3c3d3 c4d4c4 c3d3c3 d4c4d4 b3b4b3 e4e5e4 d3c3d3 c4d4c4 b4b3c4 e5e4d5 b3b4c4',
  measure(space, position) {
    const fields = position?.size ?? SIZE;
    return sizeOf(scaleFor(space, fields), fields);
  },
  draw: (state, theme, space) => new SantoriniDrawing(state, theme, scaleFor(space, state.position.size)),
  notationHint: (move) => (move.length > 2 * FIELD_LENGTH ? 'a turn: from, to, build' : undefined),
  moveWords(move, { isPlacing }) {
    const [from, to, build] = (parseFields(move) ?? []).map(formatField);
    if (isPlacing) return `place on ${from}${to ? ` and ${to}` : ''}`;
    return `${from} to ${to}${build ? `, build on ${build}` : ''}`;
  },
  controls: {
    grid: ({ size }) => ({ width: size, height: size }),
    initialAim(position, seat, aim = { x: 2, y: 2 }) {
      const [from, to = from] = picksOf(aim);
      const own = position.workers[seat];
      // Unless one is picked, the cursor starts on the higher worker, or else on the one with more room.
      const rank = (field: SantoriniField) => 10 * position.height(field) + position.neighbours(field).length;
      const worker = own.find((field) => field === to) ?? own.toSorted((a, b) => rank(b) - rank(a))[0];
      return own.length < 2 || worker === undefined ? { x: aim.x, y: aim.y } : aimAt(worker);
    },
    pick,
    targets: (position, { picked = '' }) =>
      position
        .legalMoves()
        .filter((move) => move.startsWith(picked))
        .map((move) => move.slice(picked.length, picked.length + FIELD_LENGTH)),
    keys(aim, setAim) {
      const last = picksOf(aim).at(-1);
      if (last === undefined) return [];
      const run = () => setAim({ ...aimAt(last), picked: aim.picked?.slice(0, -FIELD_LENGTH) });
      return [{ keys: ['escape', 'backspace'], label: 'unpick', run }];
    },
    prompt(position, aim) {
      if (position.isPlacing) return ok(aim.picked ? 'place your other worker' : 'place a worker');
      return ok(PROMPTS[picksOf(aim).length] ?? '');
    },
  },
};
