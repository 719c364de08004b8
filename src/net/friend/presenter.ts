import type { Result } from '../../common/result.ts';
import { otherSeat, type Seat } from '../../games/rules.ts';
import { helpWords, scoreText } from '../../match/ending.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { ActionName, SessionAction } from '../../session/stores.ts';
import type { OfferKind } from '../feed/page-format.ts';
import type { FriendAction, TableState } from './format.ts';

const OFFER_WORDS: Readonly<Record<OfferKind, string>> = {
  takeback: 'asks to take a move back',
  draw: 'offers a draw',
  rematch: 'offers a rematch',
};

/** How the table looks from one seat, in sentences without their full stops. The terminal and the page share them. */
export function tableTexts({ players, result }: Match, table: TableState, seat: Seat) {
  const { offer, declined, help, score, number } = table;
  const other = otherSeat(seat);
  const friend = players[other];
  const points = new Map([seat, other].map((each) => [players[each], score[each]]));
  const waiting = offer?.by === seat ? `You have asked ${friend} for a ${offer.kind}` : undefined;
  return {
    question: offer?.by === other ? `${friend} ${OFFER_WORDS[offer.kind]}` : undefined,
    request: declined?.by === seat ? `${friend} has declined the ${declined.kind}` : waiting,
    help: help[other].length > 0 && !result ? `${friend} has help: ${helpWords(help[other])}` : undefined,
    score: number > 1 || result ? `Score: ${scoreText(points)}` : undefined,
  };
}

/** Whether the friend can be reached. `gone`: they will not come back. */
export type FriendContact = 'live' | 'lost' | 'gone';

/** Puts the table into a session's status, notices and actions, in the same way for the host and the guest. */
export class TablePresenter {
  private contact: FriendContact | undefined;
  private actionsKey: string | undefined;

  constructor(
    private readonly session: Session,
    private readonly isHost: boolean,
    private readonly send: (action: FriendAction) => Result | Promise<Result>,
  ) {}

  show(match: Match, table: TableState, contact: FriendContact): void {
    const { session, isHost } = this;
    const seat = isHost ? otherSeat(table.seat) : table.seat;
    const friend = match.players[otherSeat(seat)];
    const absences = {
      live: undefined,
      lost: isHost
        ? `${friend} is away, and the same invite brings them back`
        : `${friend} cannot be reached: trying again`,
      gone: `${friend} has left`,
    };
    const status = { ...tableTexts(match, table, seat), absence: absences[contact], isHost };
    // What was said during a game does not belong with its result.
    if (match.result) session.notices.clear();
    else if (this.contact === 'lost' && contact === 'live') session.notices.add(`${friend} is back`);
    this.contact = contact;
    if (JSON.stringify(status) !== JSON.stringify(session.status.friend))
      session.status.update({ friend: status });

    const actions = contact === 'gone' ? [] : this.actionsFor(match, table, seat);
    const key = JSON.stringify([match.id, actions, status.question]);
    if (key !== this.actionsKey) session.actions.set(actions);
    this.actionsKey = key;
  }

  private actionsFor({ id, result }: Match, { offer }: TableState, seat: Seat): SessionAction[] {
    const action = (
      name: ActionName,
      label: string,
      type: 'offer' | 'accept' | 'decline',
      kind: OfferKind,
    ) => ({
      name,
      label,
      run: async () => {
        const sent = await this.send({ type, kind, match: id });
        if (!sent.ok) this.session.notices.add(sent.reason);
      },
    });
    if (offer && offer.by !== seat) {
      const { kind } = offer;
      // Both may ask for a rematch at the same moment, so the key that asks also accepts.
      const yes = action(kind === 'rematch' ? kind : 'accept', `accept the ${kind}`, 'accept', kind);
      return [action('decline', 'decline', 'decline', kind), yes];
    }
    if (result) return offer ? [] : [action('rematch', 'offer a rematch', 'offer', 'rematch')];
    return [
      action('draw', 'offer a draw', 'offer', 'draw'),
      action('undo', 'ask to undo', 'offer', 'takeback'),
    ];
  }
}
