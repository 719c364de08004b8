import { Observable } from '../../common/observable.ts';
import { fail, OK, type Result } from '../../common/result.ts';
import { DRAW } from '../protocol.ts';
import { type HostEntrant, MAX_PLAYERS } from '../settings.ts';
import type { BotConnection } from './bot-connection.ts';
import { Participant, type ParticipantSession, WITHDRAWN } from './participant.ts';

export interface RosterEvent {
  /** `closed`: the host closed the connection, and `dropped`: the bot did. */
  readonly type: 'joined' | 'dropped' | 'closed' | 'changed' | 'admitted' | 'withdrawn';
  readonly bot: Participant;
}

/** Who is in the tournament, in the order of joining. It tells its listeners whenever a bot comes or goes. */
export class Roster extends Observable<RosterEvent> {
  /** Once the roster is fixed, no new name gets in by itself, and a bot that leaves keeps its place. */
  isFixed = false;
  /** How many players it has room for. */
  places = MAX_PLAYERS;
  participants: readonly Participant[];
  /** The bots that came after the roster was fixed, and are still connected. */
  waiting: readonly Participant[] = [];

  constructor(
    private readonly session: ParticipantSession,
    entrants: readonly HostEntrant[],
    /** Someone is there to admit a late-comer. If not, it is turned away. */
    readonly letsLateComersWait = false,
  ) {
    super();
    this.participants = entrants.map((entrant) => new Participant(session, entrant));
  }

  /** The participant of that name, or else one whose name looks the same. */
  find(name: string): Participant | undefined {
    const appearance = appearanceOf(name);
    const all = [...this.participants, ...this.waiting];
    return (
      all.find((known) => known.name === name) ?? all.find((known) => appearanceOf(known.name) === appearance)
    );
  }

  /** Whether a bot that connects by itself may use the name. */
  checkName(name: string, address: string): Result {
    const known = this.find(name);
    if (known && known.name !== name) return fail(`that name is taken: it looks the same as ${known.name}`);
    if (known?.isWithdrawn) return OK;
    if (known?.canBeReclaimedFrom(address) && !known.isLaunched) return OK;
    if (known) return known.isPresent || known.isLaunched ? fail('that name is taken') : OK;
    const appearance = appearanceOf(name);
    return appearance === '' || appearance === DRAW ? fail(`that name looks like "${appearance}"`) : OK;
  }

  /** Lets a bot join, or come back, under a name that `checkName` allows. */
  admit(connection: BotConnection): Result {
    const { name } = connection;
    const known = this.find(name);
    const places = this.isFixed ? MAX_PLAYERS : this.places;
    if (known?.isWithdrawn) return fail(WITHDRAWN);
    if (!known && this.isFixed && !this.letsLateComersWait)
      return fail('the tournament has already started, without this name');
    if (!known && this.participants.length + this.waiting.length >= places)
      return fail(`the tournament is full, with ${places} players`);
    const bot = known ?? new Participant(this.session, { name, isLate: this.isFixed });
    if (!known && this.isFixed) this.waiting = [...this.waiting, bot];
    else if (!known) this.participants = [...this.participants, bot];
    bot.connect(connection, (reason) => {
      this.waiting = this.waiting.filter((other) => other !== bot);
      if (!this.isFixed) this.participants = this.participants.filter((other) => other !== bot);
      this.emit({ type: reason ? 'closed' : 'dropped', bot });
    });
    this.emit({ type: 'joined', bot });
    return OK;
  }

  admitWaiting(bot: Participant): void {
    this.waiting = this.waiting.filter((other) => other !== bot);
    this.participants = [...this.participants, bot];
    this.emit({ type: 'admitted', bot });
  }

  withdraw(bot: Participant): void {
    bot.withdraw();
    this.emit({ type: 'withdrawn', bot });
  }

  /** Tells the listeners of a change in a bot that the host runs itself. */
  markChanged(bot: Participant): void {
    this.emit({ type: 'changed', bot });
  }
}

/** Cyrillic and Greek letters, and the Latin ones that they cannot be told from. */
const FOREIGN_LETTERS = 'аеорсухіјѕԁԛԝһАВЕКМНОРСТХУІЈЅοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ';
const LATIN_LETTERS = 'aeopcyxijsdqwhABEKMHOPCTXYIJSoABEZHIKMNOPTYX';

/** Two names that look the same on a screen have the same appearance. */
function appearanceOf(name: string): string {
  return name
    .replaceAll(/[\p{Default_Ignorable_Code_Point}\u2800]/gu, '')
    .normalize('NFKD')
    .replaceAll(/[\u0370-\u052f]/g, (letter) => LATIN_LETTERS[FOREIGN_LETTERS.indexOf(letter)] ?? letter)
    .replaceAll(/\p{Zs}+/gu, ' ')
    .trim();
}
