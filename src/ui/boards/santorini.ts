import { fail, ok, type Result } from '../../common/result.ts';
import {
  fieldAt,
  formatField,
  parseFields,
  type SantoriniField,
  xOf,
  yOf,
} from '../../games/santorini/notation.ts';
import { type SantoriniPosition, WINNING_HEIGHT } from '../../games/santorini/santorini.ts';
import { type Aim, type GameView, largestFitting, type Picked } from './game-view.ts';
import { SUGGESTION, TARGET } from './marks.ts';
import { GRID, SantoriniDrawing, SIDES, sizeOf } from './santorini-drawing.ts';
import { SCALES } from './santorini-towers.ts';

const FIELD_LENGTH = 2;
const PROMPTS = ['pick a worker', 'pick where it steps', 'pick where it builds'];

const aimAt = (field: SantoriniField): Aim => ({ x: xOf(field), y: yOf(field) });
const picksOf = ({ picked = '' }: Aim): SantoriniField[] => parseFields(picked) ?? [];

/** A turn is three picks: the worker, its step and its build. */
function pick(position: SantoriniPosition, aim: Aim): Result<Picked> {
  const field = fieldAt(aim.x, aim.y);
  const name = formatField(field);
  const [from, to] = picksOf(aim);
  const move = (aim.picked ?? '') + name;
  if (position.isPlacing || to !== undefined) return ok({ move });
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
    'Each side places two workers, in turn. Then a turn is a step and a build: move a worker to a free neighbouring field at most one level up, and build a level on a free field next to it. A fourth level is a dome, which closes the field.',
    'Step onto level 3 to win. A player who cannot move loses.',
    'A placement is a field: c3. A turn is from, to, build: c3d4e5.',
  ],
  legend: `A digit is the level of a tower, or the one that a worker stands on. A tower with a dome has none. ${TARGET} what can be picked, <> the picked worker. The last turn: ∘ from, () to, + build. The suggestion: › from, ${SUGGESTION} to, ▴ build. Beside a name are its workers’ levels.`,
  sampleMoves:
    'c3 d4 d3 c4 c3b3c3 d4e4d4 d3c3d3 c4d4c4 c3d3c3 d4c4d4 b3b4b3 e4e5e4 d3c3d3 c4d4c4 b4b3c4 e5e4d5 b3b4c4',
  measure: (space) => sizeOf(largestFitting(SCALES, space, sizeOf)),
  draw: (state, theme, space) => new SantoriniDrawing(state, theme, largestFitting(SCALES, space, sizeOf)),
  playerSummary(position, seat) {
    const levels = position.workers[seat].map((field) => position.height(field));
    return position.isPlacing ? '' : `levels ${levels.join(' ')}`;
  },
  controls: {
    grid: () => GRID,
    initialAim(position, seat, aim = { x: 2, y: 2 }) {
      const [from, to = from] = picksOf(aim);
      const own = position.workers[seat];
      const worker = own.find((field) => field === to) ?? own[0];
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
      return [{ keys: ['escape', 'backspace'], label: 'take back pick', run }];
    },
    prompt: (position, aim) =>
      ok(position.isPlacing ? 'place a worker' : (PROMPTS[picksOf(aim).length] ?? '')),
  },
};
