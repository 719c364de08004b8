import { setTimeout as sleep } from 'node:timers/promises';
import { BoundedMap } from '../../../common/bounded-map.ts';
import { OK, type Result } from '../../../common/result.ts';
import { GAMES } from '../../../games/games.ts';
import { abandoned } from '../../../match/causes.ts';
import type { Match } from '../../../match/match.ts';
import { AUTO_DELAY_MS, SeatController } from '../../../match/seat-controller.ts';
import { BattleClient, type BattleSeatOptions, type BattleSession } from '../client/battle-client.ts';
import { type HttpFailure, httpFailure } from '../http-server.ts';
import type { ArenaGame } from '../names.ts';
import { MAX_TEAM_BATTLES, START_DEADLINE_MS } from '../protocol.ts';

/** Half of a battle is spent waiting for the Arena, so two can share a worker. */
const BATTLES_PER_WORKER = 2;
/**
 * A battle stops waiting when this fraction of its start deadline is left. That is more than any game's first
 * clock.
 */
const URGENT_FRACTION = 1 / 4;
/** Time for a person to see how one battle ended before the next one's clock starts, where no screen waits for a key. */
const DEFAULT_PAUSE_BETWEEN_MS = 2500;
/** The longest that one battle's opening delays the start of the next. */
const MAX_OPENING_WAIT_MS = 5000;
const REMEMBERED_BATTLES = 2000;

export interface SchedulerOptions extends BattleSeatOptions {
  readonly startDeadlineMs?: number;
  readonly pauseBetweenMs?: number;
}

interface ScheduledBattle {
  readonly client: BattleClient;
  readonly urgentTimer: NodeJS.Timeout;
  isStarted?: boolean;
  isForEngine: boolean;
  /** Its start deadline is near, so it starts even if nobody is free. */
  isUrgent?: boolean;
  controller?: SeatController;
}

/** A battle that was given to the person stays theirs while the engine plays it, since they may take it back. */
const needsPerson = ({ isForEngine, controller }: ScheduledBattle): boolean =>
  !isForEngine || (controller !== undefined && controller.mode !== 'auto');

/**
 * Decides when each posted battle starts, and whether the person or the engine plays it. It opens one stream at a
 * time.
 */
export class BattleScheduler {
  /** The battles not yet finished, in the order in which they will start. */
  private battles: ScheduledBattle[] = [];
  private readonly known = new BoundedMap<string, Match>(REMEMBERED_BATTLES);
  private pauseTimer: NodeJS.Timeout | undefined;
  private isOpening = false;
  private isClosed = false;

  constructor(
    private readonly session: BattleSession,
    private readonly arena: string,
    private readonly options: SchedulerOptions,
  ) {
    session.lifetime.onClose(() => this.close());
    session.nextGameHold.subscribe(() => session.nextGameHold.isOn || this.endPause());
  }

  matchOf(game: ArenaGame, id: string): Match | undefined {
    return this.known.get(`${game} ${id}`);
  }

  /** A battle that is posted again is played once. */
  add(game: ArenaGame, id: string): Result<void, HttpFailure> {
    if (this.matchOf(game, id)) return OK;
    if (this.battles.length >= MAX_TEAM_BATTLES)
      return httpFailure(429, `at most ${MAX_TEAM_BATTLES} battles can be waiting or live`);
    const { mode, startDeadlineMs = START_DEADLINE_MS } = this.options;
    const client = new BattleClient({ arena: this.arena, game, id }, this.options);
    const urgentTimer = setTimeout(() => this.markUrgent(battle), startDeadlineMs * (1 - URGENT_FRACTION));
    const battle: ScheduledBattle = { client, urgentTimer, isForEngine: mode === 'auto' };
    const { match } = client;
    match.describe({ startBy: Date.now() + startDeadlineMs });
    this.known.set(`${game} ${id}`, match);
    this.battles.push(battle);
    this.session.matches.add(match);
    match.subscribe(({ type }) => type === 'result' && this.onFinished(battle));
    this.startNext();
    return OK;
  }

  /** Gives this battle to the engine. Without a match, it gives every waiting and live battle. */
  handToEngine(match?: Match): void {
    for (const battle of this.battles) {
      if (match && battle.client.match !== match) continue;
      battle.isForEngine = true;
      battle.controller?.setMode('auto', AUTO_DELAY_MS);
    }
    this.startNext();
  }

  /** Makes a waiting battle the next one that the person plays. */
  playNext(match: Match): void {
    const battle = this.battles.find(({ client, isStarted }) => client.match === match && !isStarted);
    if (!battle || battle.isUrgent) {
      this.session.notices.add('that battle is no longer waiting');
      return;
    }
    battle.isForEngine = false;
    this.battles = [battle, ...this.battles.filter((other) => other !== battle)];
    this.startNext();
  }

  private startNext(): void {
    const next = this.isOpening || this.isClosed ? undefined : this.pickNext();
    if (!next) return;
    this.isOpening = true;
    void this.open(next).then(() => {
      this.isOpening = false;
      this.startNext();
    });
  }

  private pickNext(): ScheduledBattle | undefined {
    const waiting = this.battles.filter(({ isStarted }) => !isStarted);
    const live = this.battles.filter(({ isStarted }) => isStarted);
    const withPerson = live.filter(needsPerson).length;
    const isPersonFree = withPerson === 0 && !this.pauseTimer && !this.session.nextGameHold.isOn;
    const isEngineFree = live.length - withPerson < this.options.pool.size * BATTLES_PER_WORKER;
    return (
      waiting.find(({ isUrgent }) => isUrgent) ??
      waiting.find(({ isForEngine }) => (isForEngine ? isEngineFree : isPersonFree))
    );
  }

  /** Resolves once the opening is over, because the original server is blocked while it starts a battle. */
  private async open(battle: ScheduledBattle): Promise<void> {
    const { client } = battle;
    const { match } = client;
    battle.isStarted = true;
    clearTimeout(battle.urgentTimer);
    const opened = await client.open();
    if (!opened.ok) {
      if (this.isClosed) return;
      this.session.notices.add(opened.reason);
      match.finish(abandoned(opened.reason));
      return;
    }
    const personMode = this.options.mode === 'assist' ? 'assist' : 'manual';
    battle.controller = SeatController.forPerson(match, opened.value.seat, client.sink, {
      ...this.options,
      mode: battle.isForEngine ? 'auto' : personMode,
    });
    this.session.seats.add(battle.controller);
    await Promise.race([client.waitForOpening(), sleep(MAX_OPENING_WAIT_MS, undefined, { ref: false })]);
  }

  private markUrgent(battle: ScheduledBattle): void {
    const { game, id } = battle.client.address;
    if (!battle.isForEngine)
      this.session.notices.add(
        `${GAMES[game].title} battle ${id} was about to miss its start deadline, so the engine plays it`,
      );
    battle.isForEngine = true;
    battle.isUrgent = true;
    this.startNext();
  }

  private onFinished(battle: ScheduledBattle): void {
    const { client } = battle;
    client.close();
    if (client.failure) this.session.notices.add(client.failure.reason);
    this.battles = this.battles.filter((other) => other !== battle);
    if (battle.controller && needsPerson(battle)) {
      clearTimeout(this.pauseTimer);
      const { pauseBetweenMs = DEFAULT_PAUSE_BETWEEN_MS } = this.options;
      this.pauseTimer = setTimeout(() => this.endPause(), pauseBetweenMs);
    }
    this.startNext();
  }

  private endPause(): void {
    clearTimeout(this.pauseTimer);
    this.pauseTimer = undefined;
    this.startNext();
  }

  private close(): void {
    this.isClosed = true;
    clearTimeout(this.pauseTimer);
    for (const { client, urgentTimer } of this.battles) {
      clearTimeout(urgentTimer);
      client.close();
    }
  }
}
