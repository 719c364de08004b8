import { OK, ok, type Result } from '../common/result.ts';
import type { Move, Position } from '../games/rules.ts';
import { formatFields, parseFields, type SantoriniField } from '../games/santorini/notation.ts';
import { SantoriniPosition } from '../games/santorini/santorini.ts';
import type { BoardSnapshot, SantoriniAnswer } from './protocol.ts';

// The rules have one move where the protocol has two answers: a step and then a build, or on 5x5 two placements.

/** The fields of a move's first answer: where a worker steps from and to, or where it is placed. */
export type FirstPart = readonly SantoriniField[];

/** A move as far as a bot has given it. */
interface AnsweredMove {
  readonly fields: readonly SantoriniField[];
  readonly isPartial: boolean;
}

export function boardAfterPart(
  { size, heights, workers, turn }: SantoriniPosition,
  part: FirstPart,
): BoardSnapshot {
  const [from, to] = part;
  const own = to === undefined ? part : workers[turn].map((field) => (field === from ? to : field));
  return { size, heights, workers: { ...workers, [turn]: own } };
}

/** The first part of a legal move, if it takes two answers. */
export function firstPartOf(position: SantoriniPosition, move: Move): FirstPart | undefined {
  const fields = parseFields(move) ?? [];
  return fields.length === (position.isPlacing ? 2 : 3) ? fields.slice(0, -1) : undefined;
}

/** The answers that make a legal move: its placements, a winning step, or a step and then a build. */
export function answersFor(position: SantoriniPosition, move: Move): SantoriniAnswer[] {
  const fields = parseFields(move) ?? [];
  const [from = 0, to, build] = fields;
  if (position.isPlacing || to === undefined) return fields.map((field) => ({ field }));
  const step = { worker: position.workers[position.turn].indexOf(from), field: to };
  return build === undefined ? [step] : [step, { field: build }];
}

/** Checks an answer against the rules. `part` is what the answer before it gave of the same move. */
export function moveFromAnswer(
  position: SantoriniPosition,
  part: FirstPart | undefined,
  { worker, field }: SantoriniAnswer,
): Result<AnsweredMove> {
  if (worker !== undefined) {
    const from = position.workers[position.turn][worker] ?? 0;
    const checked = position.checkStep(from, field);
    return checked.ok ? ok({ fields: [from, field], isPartial: !position.isWinningHeight(field) }) : checked;
  }
  const fields = [...(part ?? []), field];
  if (position.isPlacing) {
    const checked = position.checkPlacement(field, part);
    return checked.ok ? ok({ fields, isPartial: fields.length < position.workersPlacedAtOnce }) : checked;
  }
  // The referee will play the move, so a build that is plainly legal is not played here as well.
  const [from = 0, to = 0] = fields;
  const played = position.buildsAfter(from, to).includes(field) ? OK : position.play(formatFields(fields));
  return played.ok ? ok({ fields, isPartial: false }) : played;
}

/** Narrows the type of a position. Any other game's is a bug. */
export function santoriniPosition(position: Position): SantoriniPosition {
  if (position instanceof SantoriniPosition) return position;
  throw new Error(`${position.game} is not played over this protocol`);
}
