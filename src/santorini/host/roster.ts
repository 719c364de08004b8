import { Observable } from '../../common/observable.ts';
import { fail, OK, type Result } from '../../common/result.ts';
import type { LogLine, WireLog } from '../../match/wire-log.ts';
import { type HostEntrant, MAX_PLAYERS } from '../settings.ts';
import type { BotConnection } from './bot-connection.ts';
import { Participant } from './participant.ts';

/** Who is in the tournament, in the order of joining. It tells its listeners whenever a bot comes or goes. */
export class Roster extends Observable {
  /** Once the roster is fixed, no new name gets in, and a bot that leaves keeps its place. */
  isFixed = false;
  private readonly byName = new Map<string, Participant>();

  constructor(
    private readonly log: WireLog,
    entrants: readonly HostEntrant[],
  ) {
    super();
    for (const entrant of entrants) this.byName.set(entrant.name, new Participant(entrant));
  }

  get participants(): Participant[] {
    return [...this.byName.values()];
  }

  isTaken(name: string): boolean {
    return this.byName.get(name)?.isPresent ?? false;
  }

  /** Lets a bot join, or come back, under a name that is not taken. */
  admit(name: string, connection: BotConnection): Result {
    const known = this.byName.get(name);
    if (!known && this.isFixed) return fail('the tournament has already started, without this name');
    if (!known && this.byName.size >= MAX_PLAYERS)
      return fail(`the tournament is full, with ${MAX_PLAYERS} players`);
    const participant = known ?? new Participant({ name });
    this.byName.set(name, participant);
    participant.onConnect(connection);
    connection.onUnexpected = (text) => this.logOutOfTurn(participant, text);
    connection.onDisconnect = (reason) => this.onDisconnect(participant, reason);
    this.log.add({ from: name, text: known ? 'came back' : 'joined' });
    this.emit();
    return OK;
  }

  private logOutOfTurn({ name, currentSeat }: Participant, text: string): void {
    const line: LogLine = { from: name, text, problem: 'sent out of turn, so it was dropped' };
    if (currentSeat) currentSeat.match.addLogLine(line);
    else this.log.add(line);
  }

  private onDisconnect(participant: Participant, reason?: string): void {
    if (!this.isFixed) this.byName.delete(participant.name);
    this.log.add({ from: participant.name, text: 'disconnected', problem: reason });
    participant.onDisconnect(reason);
    this.emit();
  }
}
