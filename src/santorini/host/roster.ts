import { Observable } from '../../common/observable.ts';
import type { LogLine } from '../../match/wire-log.ts';
import type { Session } from '../../session/session.ts';
import { type Entrant, MAX_PLAYERS } from '../settings.ts';
import type { Connection } from './connection.ts';
import { Player } from './player.ts';

/** Who is in the tournament, in the order of joining. It tells its listeners of each arrival and departure. */
export class Roster extends Observable {
  /** Once it is, no new name gets in, and a bot that leaves keeps its place. */
  isFixed = false;
  private readonly byName = new Map<string, Player>();

  constructor(
    private readonly session: Session,
    entrants: readonly Entrant[],
  ) {
    super();
    for (const entrant of entrants) this.byName.set(entrant.name, new Player(entrant));
  }

  get players(): Player[] {
    return [...this.byName.values()];
  }

  isTaken(name: string): boolean {
    return this.byName.get(name)?.isPresent ?? false;
  }

  /** Takes a name that is not taken. Gives the reason where there is no place for it. */
  admit(name: string, connection: Connection): string | undefined {
    const known = this.byName.get(name);
    if (!known && this.isFixed) return 'the tournament has already started, without this name';
    if (!known && this.byName.size >= MAX_PLAYERS)
      return `the tournament is full, with ${MAX_PLAYERS} players`;
    const player = known ?? new Player({ name });
    this.byName.set(name, player);
    player.arrive(connection);
    connection.onStray = (text) => this.noteStray(player, text);
    connection.onGone = (fault) => this.release(player, fault);
    this.session.log.add({ from: name, text: known ? 'came back' : 'joined' });
    this.emit();
    return undefined;
  }

  private noteStray({ name, engagement }: Player, text: string): void {
    const line: LogLine = { from: name, text, problem: 'sent out of turn, so it was dropped' };
    if (engagement) engagement.note(line);
    else this.session.log.add(line);
  }

  private release(player: Player, fault?: string): void {
    if (!this.isFixed) this.byName.delete(player.name);
    this.session.log.add({ from: player.name, text: 'disconnected', problem: fault });
    player.drop(fault);
    this.emit();
  }
}
