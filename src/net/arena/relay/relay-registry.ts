import { sharedAbortController } from '../../../common/abort.ts';
import { BoundedMap } from '../../../common/bounded-map.ts';
import { ok, type Result } from '../../../common/result.ts';
import { withoutBattleId } from '../../../session/summaries.ts';
import { pingArena, type RelayedRequest } from '../client/battle-stream.ts';
import { DEFAULT_STALL_MS, notifyOnce, RefusalNotices, reportStall, StallWatch } from '../conduct.ts';
import { type HttpFailure, httpFailure, type Refusal, type RouteContext } from '../http-server.ts';
import type { ArenaGame, Dialect } from '../names.ts';
import { ALREADY_ENDED_STATUS, DIALECT_HEADER, MAX_TEAM_BATTLES } from '../protocol.ts';
import type { SeenBattle } from '../team/scorecard.ts';
import type { TeamSession } from '../team/team-server.ts';
import type { RelayedResponse } from './forwarder.ts';
import { RelayedBattle, type RelayOptions } from './relayed-battle.ts';

const DIALECT_TIMEOUT_MS = 1000;
/** The battles of one evaluation share one question about the dialect. */
const DIALECT_CACHE_MS = 10_000;
const REMEMBERED_BATTLES = 2000;

/** Keeps a relay's battles, and reports a bot that stalls or is refused. */
export class RelayRegistry {
  private readonly open = new Map<string, RelayedBattle>();
  /** The open battles that the Arena has neither posted nor begun. They may not exist, so they count for nothing. */
  private readonly unconfirmed = new Set<RelayedBattle>();
  private readonly known = new BoundedMap<string, RelayedBattle>(REMEMBERED_BATTLES);
  private readonly abortController = sharedAbortController();
  private readonly stallWatch: StallWatch;
  private readonly refusals: RefusalNotices;
  private lastDialect: Dialect = 'original';
  private dialect: { readonly value: Promise<Dialect>; readonly askedAt: number } | undefined;

  constructor(
    private readonly session: TeamSession,
    readonly arena: string,
    private readonly options: RelayOptions,
  ) {
    this.refusals = new RefusalNotices(session);
    this.stallWatch = new StallWatch(options.stallMs ?? DEFAULT_STALL_MS, (report) => {
      // A person who has taken over may think for as long as they like.
      if (![...this.open.values()].some(({ isTakenOver }) => isTakenOver)) reportStall(session, report);
    });
    // The battles close first, or stopping a bot that we run would look like its own fault.
    session.lifetime.onStop(() => {
      this.abortController.abort();
      this.stallWatch.close();
      for (const battle of this.open.values()) battle.close();
    });
  }

  find(game: ArenaGame, id: string): RelayedBattle | undefined {
    return this.open.get(`${game} ${id}`);
  }

  findSeen(game: ArenaGame, id: string): SeenBattle | undefined {
    return this.known.get(`${game} ${id}`);
  }

  /** The value is undefined for a battle that has already ended and been closed. A new one is unconfirmed. */
  async findOrCreate(game: ArenaGame, id: string): Promise<Result<RelayedBattle | undefined, HttpFailure>> {
    const { arena, open, known } = this;
    const key = `${game} ${id}`;
    const dialect = known.has(key) ? undefined : await this.detectDialect(game);
    if (this.abortController.signal.aborted) return httpFailure(500, 'the relay is closing');
    if (!dialect || known.has(key) || open.has(key)) return ok(open.get(key));
    if (open.size - this.unconfirmed.size >= MAX_TEAM_BATTLES)
      return httpFailure(429, `at most ${MAX_TEAM_BATTLES} battles can be open`);
    const battle = new RelayedBattle(this.session, { arena, game, id }, { ...this.options, dialect }, () =>
      open.delete(key),
    );
    open.set(key, battle);
    this.unconfirmed.add(battle);
    return ok(battle);
  }

  /** Makes the battle part of the session, now that the Arena has shown that it exists. */
  confirm(battle: RelayedBattle): void {
    if (!this.unconfirmed.delete(battle)) return;
    const { match, conduct } = battle;
    this.known.set(`${match.game} ${match.id}`, battle);
    this.session.matches.add(match);
    this.stallWatch.add(match, conduct);
  }

  /** Starts a battle for the bot. One that the Arena does not know leaves no trace. */
  async start(
    battle: RelayedBattle,
    context: RouteContext,
    request: RelayedRequest,
  ): Promise<RelayedResponse> {
    const response = await battle.start(context, request, () => this.confirm(battle));
    if (!this.unconfirmed.delete(battle)) return response;
    battle.close();
    if (!response.ok) notifyOnce(this.session, response.reason);
    return response;
  }

  /** Notes the refusal for the battle that its path names. One that only comes too late is no news. */
  onRefused(refusal: Refusal): void {
    const segments = refusal.request.split('/');
    const battle = [...this.known.values()].find(({ match }) =>
      segments.includes(encodeURIComponent(match.id)),
    );
    battle?.conduct.onRefused(refusal);
    const request = withoutBattleId(refusal.request, battle?.match.id);
    if (refusal.status !== ALREADY_ENDED_STATUS) this.refusals.add({ ...refusal, request });
  }

  /** A bot's posts must be read as its Arena reads them. An Arena that names no dialect is taken for the original. */
  private detectDialect(game: ArenaGame): Promise<Dialect> {
    if (this.dialect && performance.now() - this.dialect.askedAt < DIALECT_CACHE_MS)
      return this.dialect.value;
    const options = { signal: this.abortController.signal, timeoutMs: DIALECT_TIMEOUT_MS };
    const value = pingArena(this.arena, game, options).then((response): Dialect => {
      if (response.ok)
        this.lastDialect = response.value.headers[DIALECT_HEADER] === 'standard' ? 'standard' : 'original';
      return this.lastDialect;
    });
    this.dialect = { value, askedAt: performance.now() };
    return value;
  }
}
