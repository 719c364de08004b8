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
  BOARD_SIZES,
  type BoardSize,
  FIELDS,
  fieldRange,
  formatField,
  formatFields,
  isOnBoard,
  notationOf,
  parseFields,
  type SantoriniField,
  SIZE,
  xOf,
  yOf,
} from './notation.ts';
import { CAPPED_HEIGHT, type SantoriniOptions, SantoriniPosition, WORKERS_EACH } from './santorini.ts';

/** santorini-ai puts a god's name before the workers, and `#` before a winner's. A `mortal` has no power. */
function parseWorkers(text: string, size: BoardSize): Result<SantoriniField[]> {
  const list = text.replace(/^#?mortal(:|$)/, '');
  if (list.includes(':'))
    return fail(`${quote(list.split(':')[0] ?? '')} is not "mortal": there are no god powers here`);
  const workers: SantoriniField[] = [];
  for (const name of list === '-' || list === '' ? [] : list.split(',')) {
    const [field, more] = parseFields(name) ?? [];
    if (field === undefined || more !== undefined || !isOnBoard(field, size))
      return fail(`${quote(name)} is not a field from ${fieldRange(size)}`);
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
    return 'both sides have a worker on floor 3';
  const [own, other] = [workers[turn].length, workers[otherSeat(turn)].length];
  const atOnce = position.workersPlacedAtOnce;
  if (own % atOnce !== 0 || other % atOnce !== 0)
    return 'on 5x5 a side places both its workers at once, so it has two or none';
  if (own !== other && own !== other - atOnce)
    return `the sides place their workers in turn, so the side to move cannot have ${own} when the other has ${other}`;
  const room = position.fields.filter((field) => position.canPlaceOn(field)).length;
  return room < SEATS.length * WORKERS_EACH - all.length
    ? 'there is no room to place the workers'
    : undefined;
}

/** Only a size other than the default is an option, so that older releases can still read a game on 6x6. */
export const withSize = (
  { size: _, ...others }: SantoriniOptions,
  size: BoardSize = SIZE,
): SantoriniOptions => (size === SIZE ? others : { ...others, size });

/** The number of heights gives the size, unless the options ask for one. */
function parse(text: string, options: SantoriniOptions = {}): Result<SantoriniPosition> {
  const parts = /^(\d+)\/([12])\/([^/]+)\/([^/]+)$/.exec(text.toLowerCase());
  if (!parts)
    return fail(
      `write 25 or 36 heights from the top left, the side to move and each side's workers or -, as in 0120…0/2/b4,d2/c2,d4`,
    );
  const [, digits = '', side, firstNames = '', secondNames = ''] = parts;
  const sizes = options.size ? [options.size] : BOARD_SIZES;
  const size = sizes.find((each) => each * each === digits.length);
  if (!size) {
    const boards = sizes.map((each) => `the ${each}x${each} board has ${each * each}`);
    return fail(`it has ${digits.length} heights, and ${boards.join(' and ')}`);
  }
  const heights = FIELDS.map((field) =>
    isOnBoard(field, size) ? Number(digits[(size - 1 - yOf(field)) * size + xOf(field)]) : 0,
  );
  const tooHigh = heights.findIndex((height) => height > CAPPED_HEIGHT);
  if (tooHigh >= 0)
    return fail(
      `${formatField(tooHigh)} has the height ${heights[tooHigh]}, and the most is ${CAPPED_HEIGHT}, a dome`,
    );
  const [first, second] = [parseWorkers(firstNames, size), parseWorkers(secondNames, size)];
  if (!first.ok) return first;
  if (!second.ok) return second;
  const workers = { first: first.value, second: second.value };
  const position = new SantoriniPosition({
    variant: withSize(options, size),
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

/** A seat wins by climbing to floor 3, or by leaving the opponent no move. */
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
  if (position.isPlacing || from === undefined || to === undefined) return undefined;
  return { to, build, fromLevel: position.height(from), level: position.height(to) };
}

const isAtEdge = (position: SantoriniPosition, placement: Move): boolean =>
  (parseFields(placement) ?? []).some((field) => position.neighbours(field).length < NEIGHBOURS_IN_THE_OPEN);

function explain({ position, played, better, reply, opponent }: PoorMove<SantoriniPosition>) {
  const [own, instead] = [stepOf(position, played), stepOf(position, better)];
  if (!own || !instead)
    return isAtEdge(position, played) && !isAtEdge(position, better)
      ? 'puts a worker at the edge, where it has less room'
      : undefined;

  const answer = stepOf(after(position, played), reply);
  if (reply && answer && answer.level > answer.fromLevel) {
    const climb = `climb to floor ${answer.level} on ${formatField(answer.to)}`;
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
    return `misses a climb to floor ${instead.level} on ${formatField(instead.to)}`;
  if (own.level < own.fromLevel && instead.level >= instead.fromLevel)
    return `steps down from floor ${own.fromLevel} to ${own.level === 0 ? 'the ground' : `floor ${own.level}`}`;
  return undefined;
}

function hint(move: Move, position: SantoriniPosition): string {
  const fields = parseFields(move) ?? [];
  if (!position.isPlacing) return `Move the worker on ${formatField(fields[0] ?? 0)}`;
  const rows = [...new Set(fields.map((field) => yOf(field) + 1))].sort();
  return `Look at ${rows.length > 1 ? 'rows' : 'row'} ${rows.join(' and ')}`;
}

/** Two fields are a placement, whose order makes no other move, or a winning step, whose reverse is never legal. */
function moveKey(move: Move): string {
  const [one, other] = [move.slice(0, 2), move.slice(2)];
  return other.length === 2 && other < one ? other + one : move;
}

const tactics: Tactics<SantoriniPosition> = { winningMoves, describeWin, explain, hint };

export const santorini: Game = {
  id: 'santorini',
  ...notationOf(SIZE),
  otherNotations: [
    {
      name: 'signs',
      description: 'as from, to and build with signs between them',
      pattern: /^[a-f][1-6](?:(?:->|[->^→/+:x])?[a-f][1-6]){1,2}$/i,
      read: (word) => ok(word.replaceAll(/[^a-f1-6]/g, '')),
    },
  ],
  runTogether: undefined,
  moveLetters: undefined,
  options: {
    size: { since: 2, accepts: (value) => BOARD_SIZES.some((size) => size === value) },
    drawAtPly: { since: 1, accepts: isCount },
    stuckDraws: { since: 1, accepts: isBoolean },
  },
  start: (options: SantoriniOptions = {}) =>
    new SantoriniPosition({ variant: withSize(options, options.size) }),
  optionsToOpenWith: (word) => (/^([a-e][1-5]){2}$/i.test(word) ? { size: 5 } : {}),
  parse,
  tactics,
  opening: { plies: 2 },
  readMove: (text) => (parseFields(text.toLowerCase()) ? text.toLowerCase() : undefined),
  moveKey,
};
