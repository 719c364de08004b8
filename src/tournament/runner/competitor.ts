import type { PlayerContext, PlayerCopy, PlayerKind, UpcomingGame } from '../../bots/player-kind.ts';
import type { SeatOccupant } from '../../match/referee.ts';
import type { Session } from '../../session/session.ts';
import type { EntrantStatus } from '../cross-table.ts';
import type { MatchEntrant } from './journal-schema.ts';
import { MATCH_DEFAULTS } from './settings.ts';

const MAX_NOTICES = 3;

/** A player of a match, as the command line gives it. */
export interface PlayerSpec extends MatchEntrant {
  readonly kind: PlayerKind;
  readonly argument: string;
}

/** A player's seat in one game. Release it when the game is over. */
export interface SeatedCopy {
  readonly occupant: SeatOccupant;
  release(): void;
}

/** A player of a match, with a copy of itself for each game that it plays at the same time. */
export class Competitor implements EntrantStatus {
  readonly name: string;
  readonly kind: PlayerKind;
  readonly moveMs: number;
  private readonly context: PlayerContext;
  private readonly idleCopies: PlayerCopy[] = [];
  private noticeCount = 0;
  /** Why it plays no more. */
  private failure: string | undefined;

  constructor(
    private readonly session: Session,
    { name, kind, argument }: PlayerSpec,
    settings: Pick<PlayerContext, 'game' | 'startMs'> & { readonly moveMs?: number },
  ) {
    this.name = name;
    this.kind = kind;
    this.moveMs = settings.moveMs ?? kind.defaultMoveMs ?? MATCH_DEFAULTS.moveMs;
    this.context = {
      ...settings,
      moveMs: this.moveMs,
      session,
      name,
      argument,
      notify: (text) => this.notify(text),
    };
  }

  get isPresent(): boolean {
    return this.failure === undefined;
  }

  async takeSeat(game: UpcomingGame): Promise<SeatedCopy> {
    if (this.isPresent) {
      const copy = this.idleCopies.pop() ?? this.kind.createCopy(this.context);
      const prepared = await copy.prepare(game);
      if (prepared.ok) return { occupant: prepared.value, release: () => void this.idleCopies.push(copy) };
      this.giveUp(prepared.reason);
    }
    return { occupant: { kind: 'absent', diagnosis: { likelyCause: this.failure } }, release() {} };
  }

  private giveUp(reason: string): void {
    const { lifetime, notices } = this.session;
    // A program that is still starting when the match ends is not at fault.
    if (!this.isPresent || lifetime.isOver || lifetime.isClosed) return;
    this.failure = reason;
    notices.add(`${this.name} forfeits its games: ${reason}`);
  }

  private notify(text: string): void {
    if (++this.noticeCount <= MAX_NOTICES) this.session.notices.add(text);
    else if (this.noticeCount === MAX_NOTICES + 1)
      this.session.notices.add(
        `${this.name} has more trouble: from now on it is only counted in the standings`,
      );
  }
}
