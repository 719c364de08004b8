import { fail, type Result } from '../../common/result.ts';
import type { Move, Position, Seat } from '../../games/rules.ts';
import type { SeatController } from '../../match/seat-controller.ts';

/** Where the person's moves go: to a seat of a live match, or to a position of a replay. */
export interface MoveTarget {
  readonly seat: Seat;
  readonly position: Position;
  /** Fails, with the reason, while no move can be made. */
  readonly readiness: Result;
  /** Whether it will become ready by itself, so that a typed move can wait for that. */
  readonly canWait: boolean;
  play(move: Move): Result;
}

export function seatTarget(controller: SeatController): MoveTarget {
  const { match, seat, isMoving } = controller;
  const canMove = controller.checkCanMove();
  return {
    seat,
    position: match.position,
    readiness: canMove.ok && isMoving ? fail('your move is on its way') : canMove,
    canWait: !match.result && !match.cheat && !match.position.outcome,
    play: (move) => controller.play(move),
  };
}
