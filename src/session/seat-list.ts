import { Observable } from '../common/observable.ts';
import type { Match } from '../match/match.ts';
import type { SeatController } from '../match/seat-controller.ts';

/** The seats that are played from this process. Its event is the controller that was added. */
export class SeatList extends Observable<SeatController> {
  private readonly byMatch = new Map<Match, readonly SeatController[]>();

  add(controller: SeatController): void {
    this.byMatch.set(controller.match, [...this.of(controller.match), controller]);
    this.emit(controller);
  }

  of(match: Match): readonly SeatController[] {
    return this.byMatch.get(match) ?? [];
  }

  /** Stops and forgets the seats of one match. */
  close(match: Match): void {
    for (const controller of this.of(match)) controller.close();
    this.byMatch.delete(match);
  }

  /** Stops every seat. They can still be looked up, to say afterwards who had which. */
  stopAll(): void {
    for (const controllers of this.byMatch.values()) for (const controller of controllers) controller.close();
  }
}
