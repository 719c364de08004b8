import { ok, type Result } from '../common/result.ts';
import type { Move, Position } from '../games/rules.ts';
import { formatFields, parseFields, type SantoriniField } from '../games/santorini/notation.ts';
import { SantoriniPosition, WINNING_HEIGHT } from '../games/santorini/santorini.ts';
import type { BoardSnapshot, SantoriniAnswer } from './protocol.ts';

// The rules have one move for a whole turn, and the protocol has two answers: the step, and then the build.

/** The first half of a turn. */
export type WorkerStep = readonly [from: SantoriniField, to: SantoriniField];

/** A move as far as a bot has given it. */
interface AnsweredMove {
  readonly fields: readonly SantoriniField[];
  readonly needsBuild: boolean;
}

export function boardAfterStep(
  { heights, workers, turn }: SantoriniPosition,
  [from, to]: WorkerStep,
): BoardSnapshot {
  return {
    heights,
    workers: { ...workers, [turn]: workers[turn].map((field) => (field === from ? to : field)) },
  };
}

/** The answers that make a legal move: a placement, a winning step, or a step and then a build. */
export function answersFor(position: SantoriniPosition, move: Move): SantoriniAnswer[] {
  const [from = 0, to, build] = parseFields(move) ?? [];
  if (to === undefined) return [{ field: from }];
  const step = { worker: position.workers[position.turn].indexOf(from), field: to };
  return build === undefined ? [step] : [step, { field: build }];
}

/** Checks an answer against the rules. `step` is the one that a build follows. */
export function moveFromAnswer(
  position: SantoriniPosition,
  step: WorkerStep | undefined,
  { worker, field }: SantoriniAnswer,
): Result<AnsweredMove> {
  if (worker === undefined) {
    const fields = [...(step ?? []), field];
    // The referee will play the move, so a build that is plainly legal is not played here as well.
    if (step && position.buildsAfter(...step).includes(field)) return ok({ fields, needsBuild: false });
    const played = position.play(formatFields(fields));
    return played.ok ? ok({ fields, needsBuild: false }) : played;
  }
  const from = position.workers[position.turn][worker] ?? 0;
  const checked = position.checkStep(from, field);
  if (!checked.ok) return checked;
  return ok({ fields: [from, field], needsBuild: position.height(field) !== WINNING_HEIGHT });
}

/** Narrows the type of a position. Any other game's is a bug. */
export function santoriniPosition(position: Position): SantoriniPosition {
  if (position instanceof SantoriniPosition) return position;
  throw new Error(`${position.game} is not played over this protocol`);
}
