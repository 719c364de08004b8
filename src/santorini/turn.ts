import type { Move } from '../games/rules.ts';
import { parseFields, type SantoriniField } from '../games/santorini/notation.ts';
import { SantoriniPosition } from '../games/santorini/santorini.ts';
import type { Match } from '../match/match.ts';
import type { Answer, Board } from './protocol.ts';

/** The first half of a turn. */
export type Step = readonly [from: SantoriniField, to: SantoriniField];

export function boardAfterStep({ heights, workers, turn }: SantoriniPosition, [from, to]: Step): Board {
  return {
    heights,
    workers: { ...workers, [turn]: workers[turn].map((field) => (field === from ? to : field)) },
  };
}

/** A legal move as the wire has it: a placement, a winning step, or a step and then a build. */
export function answersFor(position: SantoriniPosition, move: Move): Answer[] {
  const [from = 0, to, build] = parseFields(move) ?? [];
  if (to === undefined) return [{ field: from }];
  const step = { worker: position.workers[position.turn].indexOf(from), field: to };
  return build === undefined ? [step] : [step, { field: build }];
}

export function positionOf({ position }: Match): SantoriniPosition {
  if (position instanceof SantoriniPosition) return position;
  throw new Error(`${position.game} is not played over this protocol`);
}
