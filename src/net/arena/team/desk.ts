import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage } from '../../../common/errors.ts';
import { GAMES } from '../../../games/games.ts';
import type { Match } from '../../../match/match.ts';
import { SeatController } from '../../../match/seat-controller.ts';
import type { Session } from '../../../session/session.ts';
import { BattleClient } from '../client/battle-client.ts';
import type { PlayerOptions } from '../client/join.ts';
import { refusal } from '../http.ts';
import type { ArenaGame } from '../names.ts';
import { MAX_TEAM_BATTLES, START_DEADLINE_MS } from '../protocol.ts';
import { Recent } from '../recent.ts';

/** Half of a battle is spent waiting for the Arena, so two can share a worker. */
const BATTLES_A_WORKER = 2;
/** What is left of the start deadline when a battle stops waiting: more than a person's longest first clock. */
const URGENT_SHARE = 1 / 4;
/** Time for a person to see how one battle ended before the next one's clock starts. */
const BREATHER_MS = 2500;
/** The longest that one battle's opening holds up the next. */
const OPENING_MS = 5000;
const REMEMBERED_BATTLES = 2000;

export interface DeskOptions extends PlayerOptions {
  readonly startDeadlineMs?: number;
  readonly breatherMs?: number;
}

interface Entry {
  readonly client: BattleClient;
  readonly urgency: NodeJS.Timeout;
  isStarted: boolean;
  forEngine: boolean;
  isUrgent: boolean;
  pilot?: SeatController;
}

/** A battle dealt to the person stays theirs while they let the engine play it, since they may take it back. */
const needsPerson = ({ forEngine, pilot }: Entry): boolean =>
  !forEngine || (pilot !== undefined && pilot.mode !== 'auto');

/** Decides when each posted battle starts, and who plays it. Streams open one by one. */
export class Desk {
  /** The battles not yet finished, in the order in which they will start. */
  private entries: Entry[] = [];
  private readonly seen = new Recent<Match>(REMEMBERED_BATTLES);
  private breather: NodeJS.Timeout | undefined;
  private isOpening = false;
  private isClosed = false;

  constructor(
    private readonly session: Session,
    private readonly arena: string,
    private readonly options: DeskOptions,
  ) {
    session.lifetime.onClose(() => this.close());
  }

  matchOf(game: ArenaGame, id: string): Match | undefined {
    return this.seen.get(`${game} ${id}`);
  }

  /** A battle that is posted again is played once. */
  receive(game: ArenaGame, id: string): void {
    if (this.matchOf(game, id)) return;
    if (this.entries.length >= MAX_TEAM_BATTLES)
      throw refusal(429, `at most ${MAX_TEAM_BATTLES} battles can be waiting or live`);
    const { mode, startDeadlineMs = START_DEADLINE_MS } = this.options;
    const client = new BattleClient({ arena: this.arena, game, id }, this.options);
    const urgency = setTimeout(() => this.hurry(entry), startDeadlineMs * (1 - URGENT_SHARE));
    const entry: Entry = { client, urgency, isStarted: false, forEngine: mode === 'auto', isUrgent: false };
    const { match } = client;
    match.describe({ startBy: Date.now() + startDeadlineMs });
    this.seen.set(`${game} ${id}`, match);
    this.entries.push(entry);
    this.session.matches.add(match);
    match.subscribe(({ type }) => type === 'result' && this.release(entry));
    this.advance();
  }

  /** With no match, hands over all that are waiting or live. */
  handToEngine(match?: Match): void {
    for (const entry of this.entries) {
      if (match && entry.client.match !== match) continue;
      entry.forEngine = true;
      entry.pilot?.setMode('auto');
    }
    this.advance();
  }

  /** Makes a waiting battle the person's next. */
  playNext(match: Match): void {
    const entry = this.entries.find(({ client, isStarted }) => client.match === match && !isStarted);
    if (!entry || entry.isUrgent) {
      this.session.notices.add('that battle is no longer waiting');
      return;
    }
    entry.forEngine = false;
    this.entries = [entry, ...this.entries.filter((other) => other !== entry)];
    this.advance();
  }

  private advance(): void {
    const next = this.isOpening || this.isClosed ? undefined : this.next();
    if (!next) return;
    this.isOpening = true;
    void this.open(next).then(() => {
      this.isOpening = false;
      this.advance();
    });
  }

  private next(): Entry | undefined {
    const waiting = this.entries.filter(({ isStarted }) => !isStarted);
    const live = this.entries.filter(({ isStarted }) => isStarted);
    const withPerson = live.filter(needsPerson).length;
    const isPersonFree = withPerson === 0 && !this.breather;
    const isEngineFree = live.length - withPerson < this.options.pool.size * BATTLES_A_WORKER;
    return (
      waiting.find(({ isUrgent }) => isUrgent) ??
      waiting.find(({ forEngine }) => (forEngine ? isEngineFree : isPersonFree))
    );
  }

  /** Resolves once the opening has settled: an Arena that is starting one battle is deaf to the others. */
  private async open(entry: Entry): Promise<void> {
    const { client } = entry;
    const { match } = client;
    entry.isStarted = true;
    clearTimeout(entry.urgency);
    try {
      const { seat } = await client.open();
      const personMode = this.options.mode === 'assist' ? 'assist' : 'manual';
      entry.pilot = SeatController.forPerson(match, seat, client.link, {
        ...this.options,
        mode: entry.forEngine ? 'auto' : personMode,
      });
      this.session.seats.add(entry.pilot);
      await Promise.race([client.opened(), sleep(OPENING_MS, undefined, { ref: false })]);
    } catch (error) {
      if (this.isClosed) return;
      this.session.notices.add(errorMessage(error));
      match.finish({ winner: null, reason: errorMessage(error) });
    }
  }

  private hurry(entry: Entry): void {
    const { game, id } = entry.client.address;
    if (!entry.forEngine)
      this.session.notices.add(
        `${GAMES[game].title} battle ${id} was about to miss its start deadline, so the engine plays it`,
      );
    entry.forEngine = true;
    entry.isUrgent = true;
    this.advance();
  }

  private release(entry: Entry): void {
    const { client } = entry;
    client.close();
    if (client.failure) this.session.notices.add(client.failure.reason);
    this.entries = this.entries.filter((other) => other !== entry);
    if (entry.pilot && needsPerson(entry)) {
      clearTimeout(this.breather);
      this.breather = setTimeout(() => {
        this.breather = undefined;
        this.advance();
      }, this.options.breatherMs ?? BREATHER_MS);
    }
    this.advance();
  }

  private close(): void {
    this.isClosed = true;
    clearTimeout(this.breather);
    for (const { client, urgency } of this.entries) {
      clearTimeout(urgency);
      client.close();
    }
  }
}
