import { randomUUID } from 'node:crypto';
import { Observable } from '../../common/observable.ts';
import { fail, OK, type Result } from '../../common/result.ts';
import { freeName } from '../../common/text.ts';
import { otherSeat, SEATS, type Seat } from '../../games/rules.ts';
import { type HelpKind, Match, type MatchEvent, type Ply } from '../../match/match.ts';
import { Referee, type SeatOccupant } from '../../match/referee.ts';
import type { SeatOptions } from '../../match/seat-controller.ts';
import type { FriendSeries } from '../../records/invite-file.ts';
import type { Session } from '../../session/session.ts';
import type { OfferKind } from '../feed/page-format.ts';
import type { FriendAction, TableState } from './format.ts';

type FriendSide = FriendSeries['host'];

const bySeat = <T>(seat: Seat, own: T, other: T): Record<Seat, T> =>
  seat === 'first' ? { first: own, second: other } : { first: other, second: own };

/**
 * The host's side of the games between two friends. The referee runs each game, and this adds what two people settle
 * between themselves: offers, rematches and the score. It emits once for each batch of changes.
 */
export class FriendTable extends Observable {
  private referee: Referee | undefined;
  private guest: FriendSide;
  private offer: TableState['offer'];
  private declined: TableState['declined'];
  private isChangePending = false;

  /** `earlierPlies` are the legal moves of a game that is continued. Its record has them, if the series names one. */
  constructor(
    private readonly session: Session,
    private current: FriendSeries,
    private readonly seatOptions: SeatOptions,
    private readonly earlierPlies: readonly Ply[] = [],
  ) {
    super();
    this.guest = current.guest ?? { name: '', points: 0, help: [] };
    session.lifetime.onStop(() => this.referee?.stop());
  }

  /** Undefined until the guest has come. */
  get match(): Match | undefined {
    return this.referee?.match;
  }

  get hostSeat(): Seat {
    return this.current.seat;
  }

  get series(): FriendSeries {
    const { current, match, guest } = this;
    if (!match) return current;
    return { ...current, record: match.record, host: { ...current.host, help: match.help }, guest };
  }

  get state(): TableState {
    const { guest, offer, declined } = this;
    const { seat, id, number, host } = this.series;
    const winner = this.match?.result?.winner;
    const pointsOf = (each: Seat) => (winner === 'draw' ? 0.5 : Number(winner === each));
    return {
      seat: otherSeat(seat),
      match: id,
      number,
      score: bySeat(seat, host.points + pointsOf(seat), guest.points + pointsOf(otherSeat(seat))),
      help: bySeat(seat, host.help, guest.help),
      offer,
      declined,
    };
  }

  /** The guest's first coming starts the game. They keep the name that they gave then. */
  seatGuest(name: string): void {
    if (this.match) return;
    const free = freeName(name, (each) => each === this.current.host.name);
    this.guest = { ...this.guest, name: this.guest.name || free };
    this.startGame(this.earlierPlies);
  }

  /** An action that is refused changes nothing. */
  act(seat: Seat, action: FriendAction): Result {
    const { referee } = this;
    if (!referee || action.match !== referee.match.id)
      return action.type === 'here' ? OK : fail('that game is not being played');
    const { match } = referee;
    switch (action.type) {
      case 'here':
        this.noteGuestHelp(action.help);
        return OK;
      case 'move': {
        const { ply, move, by = 'person', help = [] } = action;
        if (ply !== match.plies.length) return fail('the game has moved on');
        this.noteGuestHelp(by === 'engine' ? [...help, by] : help);
        return referee.submit(seat, move, by);
      }
      case 'resign':
        return referee.resign(seat);
      case 'offer':
        return this.makeOffer(referee, seat, action.kind);
      default:
        return this.answer(referee, seat, action.kind, action.type === 'accept');
    }
  }

  private makeOffer(referee: Referee, by: Seat, kind: OfferKind): Result {
    const { match } = referee;
    const { offer, declined } = this;
    if (kind === 'rematch' && !match.result) return fail('the game is not over yet');
    if (kind !== 'rematch' && match.result) return fail('the game is over');
    // Two takebacks would go back to different moves, so only the other offers can meet.
    if (offer && offer.by !== by)
      return offer.kind === kind && kind !== 'takeback'
        ? this.answer(referee, by, kind, true)
        : fail('there is an offer to answer first');
    if (kind === 'takeback' && !match.plies.some((_, ply) => match.turnAt(ply) === by))
      return fail('there is no move to take back');
    if (kind !== 'rematch' && declined?.by === by && declined.kind === kind)
      return fail('that was declined: ask again after a move');
    this.setOffer({ kind, by });
    return OK;
  }

  private answer(referee: Referee, seat: Seat, kind: OfferKind, isYes: boolean): Result {
    const { offer } = this;
    if (offer?.kind !== kind || offer.by === seat) return fail('that offer no longer stands');
    this.setOffer(undefined, isYes ? undefined : offer);
    if (!isYes) return OK;
    if (kind === 'takeback') return referee.takeBack(offer.by);
    if (kind === 'draw') referee.agreeDraw();
    else this.startRematch();
    return OK;
  }

  private startRematch(): void {
    const { current, guest } = this;
    const { score, seat } = this.state;
    this.guest = { name: guest.name, points: score[seat], help: [] };
    const host = { name: current.host.name, points: score[current.seat], help: [] };
    this.current = {
      ...current,
      id: randomUUID(),
      record: undefined,
      number: current.number + 1,
      seat,
      host,
    };
    this.startGame([]);
  }

  private startGame(plies: readonly Ply[]): void {
    const { game, variant, from, id, number, seat, clock, host, record } = this.current;
    const match = new Match({
      ...{ game, variant, from, id, source: 'local', help: host.help },
      label: number > 1 ? `game ${number}` : '',
      players: bySeat(seat, host.name, this.guest.name),
    });
    // Moves that the record has already are made before the recorder sees the match.
    match.record = record;
    for (const { move, by, clockMs } of record ? plies : []) match.play(move, by, clockMs);
    match.subscribe((event) => this.onMatchEvent(event));
    const person: SeatOccupant = { kind: 'person', options: this.seatOptions };
    this.referee = new Referee(this.session, {
      match,
      occupants: bySeat<SeatOccupant>(seat, person, { kind: 'remote' }),
      clock,
      opening: record ? [] : plies,
      isFriendly: true,
      helpedSeats: () => SEATS.filter((each) => this.state.help[each].length > 0),
    });
    void this.referee.play();
  }

  /** Playing on lets an offer lapse. Only a draw stays on offer while the one who offers it moves. */
  private onMatchEvent(event: MatchEvent): void {
    const { offer } = this;
    const stays = event.type === 'move' && offer?.kind === 'draw' && offer.by === event.seat;
    if (event.type === 'move' || event.type === 'result') this.setOffer(stays ? offer : undefined);
    else this.noteChange();
  }

  private noteGuestHelp(help: readonly HelpKind[] = []): void {
    const { guest } = this;
    const all = [...new Set([...guest.help, ...help])];
    if (all.length === guest.help.length || this.match?.result) return;
    this.guest = { ...guest, help: all };
    this.noteChange();
  }

  private setOffer(offer: TableState['offer'], declined?: TableState['declined']): void {
    this.offer = offer;
    this.declined = declined;
    this.noteChange();
  }

  /** A move comes with changes of the clocks, and maybe with the result. */
  private noteChange(): void {
    if (this.isChangePending) return;
    this.isChangePending = true;
    queueMicrotask(() => {
      this.isChangePending = false;
      this.emit();
    });
  }
}
