import type { Seat } from '../games/rules.ts';
import type { BuiltInOptions } from '../match/built-in-players.ts';
import type { Match } from '../match/match.ts';
import type { MoveSink, Player } from '../match/player.ts';
import { SeatController, TAKE_OVER_MODES } from '../match/seat-controller.ts';

/** A player's seat that a person can take over, and hand back. */
export class TakeOverSeat {
  /** What the person controls. In its `bot` mode it does nothing, and the player has a controller of its own. */
  readonly controller: SeatController;
  private playerController: SeatController | undefined;

  constructor(
    match: Match,
    seat: Seat,
    sink: MoveSink,
    player: Player,
    options: BuiltInOptions & { onControlChange(): void },
  ) {
    this.controller = SeatController.forPerson(
      match,
      seat,
      sink,
      { ...options, mode: 'bot' },
      TAKE_OVER_MODES,
    );
    this.playerController = SeatController.forPlayer(match, seat, sink, player);
    this.controller.subscribe(() => {
      const hasControl = this.controller.mode === 'bot';
      if (match.result || hasControl === (this.playerController !== undefined)) return;
      this.playerController?.close();
      this.playerController = hasControl ? SeatController.forPlayer(match, seat, sink, player) : undefined;
      player.onControlChange?.(hasControl);
      options.onControlChange();
    });
  }

  get isTakenOver(): boolean {
    return this.controller.mode !== 'bot';
  }

  close(): void {
    this.playerController?.close();
  }
}
