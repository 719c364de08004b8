import type { Result } from '../../common/result.ts';
import type { Move, Position, Seat } from '../../games/rules.ts';
import type { SeatController } from '../../match/seat-controller.ts';

/** What a person's moves go to: a seat in a live match, or a position being studied. */
export interface Hand {
  readonly seat: Seat;
  readonly position: Position;
  /** Why no move can be made just now. */
  readonly hold: string | undefined;
  /** The hold will pass by itself, so a typed move can wait for it. */
  readonly canWait: boolean;
  /** Gives the reason where the move is refused. */
  play(move: Move): string | undefined;
}

export const reasonOf = (result: Result): string | undefined => (result.ok ? undefined : result.reason);

export const isPersons = ({ mode }: SeatController): boolean => mode === 'manual' || mode === 'assist';

/** Whether a person may take the seat. The opponent's is not on offer. */
export const isOnOffer = ({ modes }: SeatController): boolean => modes.length > 1;

export function handAt(pilot: SeatController): Hand {
  const { match, seat, isMoving } = pilot;
  const hold = reasonOf(pilot.checkCanMove());
  return {
    seat,
    position: match.position,
    hold: hold ?? (isMoving ? 'your move is on its way' : undefined),
    canWait: !match.result && !match.cheat && !match.position.outcome,
    play: (move) => reasonOf(pilot.play(move)),
  };
}
