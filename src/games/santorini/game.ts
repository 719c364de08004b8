// Santorini as the rest of the app sees it: its options, its positions' words and its tactics.
import { fail, ok, type Result } from '../../common/result.ts';
import {
  type Game,
  isBoolean,
  isCount,
  type Move,
  otherSeat,
  type PoorMove,
  quote,
  SEATS,
  type Seat,
  type Tactics,
} from '../rules.ts';
import { after } from '../walk.ts';
import {
  FIELDS,
  fieldAt,
  formatField,
  formatFields,
  NOTATION,
  neighbours,
  parseFields,
  type SantoriniField,
  SIZE,
  xOf,
  yOf,
} from './notation.ts';
import {
  CAPPED_HEIGHT,
  PLACEMENT_PLIES,
  type SantoriniOptions,
  SantoriniPosition,
  WORKERS_EACH,
} from './santorini.ts';

/** santorini-ai puts a god's name before the workers, and `#` before a winner's. A `mortal` has no power. */
function parseWorkers(text: string): Result<SantoriniField[]> {
  const list = text.replace(/^#?mortal(:|$)/, '');
  if (list.includes(':'))
    return fail(`${quote(list.split(':')[0] ?? '')} is not "mortal": there are no god powers here`);
  const workers: SantoriniField[] = [];
  for (const name of list === '-' || list === '' ? [] : list.split(',')) {
    const [field, more] = parseFields(name) ?? [];
    if (field === undefined || more !== undefined) return fail(`${quote(name)} is not a field from a1 to f6`);
    workers.push(field);
  }
  return workers.length > WORKERS_EACH ? fail(`a side has at most ${WORKERS_EACH} workers`) : ok(workers);
}

/** What the rules cannot hold in a position, if anything. */
function findFault(position: SantoriniPosition): string | undefined {
  const { workers, turn } = position;
  const all = [...workers.first, ...workers.second];
  for (const [index, field] of all.entries()) {
    if (all.indexOf(field) < index) return `two workers stand on ${formatField(field)}`;
    if (position.height(field) === CAPPED_HEIGHT)
      return `the worker on ${formatField(field)} stands on a dome`;
  }
  if (SEATS.every((seat) => workers[seat].some((field) => position.isWinningHeight(field))))
    return 'both sides have a worker on level 3';
  const [own, other] = [workers[turn].length, workers[otherSeat(turn)].length];
  if (own !== other && own !== other - 1)
    return `the sides place their workers in turn, so the side to move cannot have ${own} when the other has ${other}`;
  const room = FIELDS.filter((field) => position.canPlaceOn(field)).length;
  return room < PLACEMENT_PLIES - all.length ? 'there is no room to place the workers' : undefined;
}

function parse(text: string, variant?: SantoriniOptions): Result<SantoriniPosition> {
  const parts = /^(\d+)\/([12])\/([^/]+)\/([^/]+)$/.exec(text.toLowerCase());
  if (!parts)
    return fail(
      `write ${FIELDS.length} heights from the top left, the side to move and each side's workers or -, as in 0120…0/2/b4,d2/c2,d4`,
    );
  const [, digits = '', side, firstNames = '', secondNames = ''] = parts;
  if (digits.length !== FIELDS.length)
    return fail(`it has ${digits.length} heights, and the ${SIZE}x${SIZE} board has ${FIELDS.length}`);
  const heights = FIELDS.map((field) => Number(digits[fieldAt(xOf(field), SIZE - 1 - yOf(field))]));
  const tooHigh = heights.findIndex((height) => height > CAPPED_HEIGHT);
  if (tooHigh >= 0)
    return fail(
      `${formatField(tooHigh)} has the height ${heights[tooHigh]}, and the most is ${CAPPED_HEIGHT}, a dome`,
    );
  const [first, second] = [parseWorkers(firstNames), parseWorkers(secondNames)];
  if (!first.ok) return first;
  if (!second.ok) return second;
  const workers = { first: first.value, second: second.value };
  const position = new SantoriniPosition({
    variant,
    heights,
    workers,
    turn: side === '1' ? 'first' : 'second',
  });
  const fault = findFault(position);
  return fault ? fail(fault) : ok(position);
}

/** A turn takes away at most two fields: the one that it steps on and the one that it builds on. */
const FIELDS_A_TURN_CAN_BLOCK = 2;
const NEIGHBOURS_IN_THE_OPEN = 8;

/** A seat wins by climbing to level 3, or by leaving the opponent no move. */
function winningMoves(position: SantoriniPosition, seat: Seat): Move[] {
  if (position.isPlacing) return [];
  const climbs = position.workers[seat].flatMap((from) =>
    position
      .stepsFrom(from)
      .filter((to) => position.isWinningHeight(to))
      .map((to) => formatFields([from, to])),
  );
  const exits = new Set(position.workers[otherSeat(seat)].flatMap((from) => position.stepsFrom(from)));
  if (exits.size > FIELDS_A_TURN_CAN_BLOCK) return climbs;
  const toMove = position.turn === seat ? position : position.passed();
  const traps = toMove
    .legalMoves()
    .filter((move) => !climbs.includes(move) && after(toMove, move).outcome?.winner === seat);
  return [...climbs, ...traps];
}

function describeWin(move: Move): string {
  const [, to, build] = parseFields(move) ?? [];
  return to !== undefined && build === undefined
    ? `by climbing to ${formatField(to)}`
    : `with ${move}, which leaves no move`;
}

/** The field that a move steps to, and the levels before and after. Undefined for a placement. */
function stepOf(position: SantoriniPosition, move: Move | undefined) {
  const [from, to, build] = parseFields(move ?? '') ?? [];
  if (from === undefined || to === undefined) return undefined;
  return { to, build, fromLevel: position.height(from), level: position.height(to) };
}

const isAtEdge = (placement: Move): boolean =>
  (parseFields(placement) ?? []).some((field) => neighbours(field).length < NEIGHBOURS_IN_THE_OPEN);

function explain({ position, played, better, reply, opponent }: PoorMove<SantoriniPosition>) {
  const [own, instead] = [stepOf(position, played), stepOf(position, better)];
  if (!own || !instead)
    return isAtEdge(played) && !isAtEdge(better)
      ? 'puts a worker at the edge, where it has less room'
      : undefined;

  const answer = stepOf(after(position, played), reply);
  if (reply && answer && answer.level > answer.fromLevel) {
    const climb = `climb to level ${answer.level} on ${formatField(answer.to)}`;
    const [from = answer.to] = parseFields(reply) ?? [];
    const otherwise = after(position, better);
    const isPossibleAnyway =
      otherwise.stepsFrom(from).includes(answer.to) && otherwise.height(answer.to) >= answer.level;
    if (!isPossibleAnyway)
      return own.build === answer.to
        ? `builds a step for ${opponent} to ${climb}`
        : `lets ${opponent} ${climb}`;
  }
  if (instead.level > instead.fromLevel && instead.level > own.level)
    return `misses a climb to level ${instead.level} on ${formatField(instead.to)}`;
  if (own.level < own.fromLevel && instead.level >= instead.fromLevel)
    return `steps down from level ${own.fromLevel} to ${own.level === 0 ? 'the ground' : `level ${own.level}`}`;
  return undefined;
}

function hint(move: Move): string {
  const [from = 0, to] = parseFields(move) ?? [];
  return to === undefined ? `Look at row ${yOf(from) + 1}` : `Move the worker on ${formatField(from)}`;
}

const tactics: Tactics<SantoriniPosition> = { winningMoves, describeWin, explain, hint };

export const santorini: Game = {
  id: 'santorini',
  ...NOTATION,
  otherNotations: [
    {
      description: 'as from, to and build with signs between them',
      pattern: /^[a-f][1-6](?:(?:->|[->^→/+:x])?[a-f][1-6]){1,2}$/i,
      read: (word) => ok(word.replaceAll(/[^a-f1-6]/g, '')),
    },
  ],
  runTogether: undefined,
  moveLetters: undefined,
  options: { drawAtPly: { since: 1, accepts: isCount }, stuckDraws: { since: 1, accepts: isBoolean } },
  start: (variant) => new SantoriniPosition({ variant }),
  parse,
  tactics,
  opening: { plies: 2 },
  readMove: (text) => (parseFields(text.toLowerCase()) ? text.toLowerCase() : undefined),
};
