import { BoundedMap } from '../../../common/bounded-map.ts';
import { ok, type Result } from '../../../common/result.ts';
import type { Match } from '../../../match/match.ts';
import { sharedAbortController } from '../abort.ts';
import type { BattleSession } from '../client/join.ts';
import { type HttpBody, type HttpResponse, pingArena, sendRequest } from '../http-client.ts';
import { type HttpFailure, httpFailure } from '../http-server.ts';
import type { ArenaGame, Dialect } from '../names.ts';
import { DIALECT_HEADER, MAX_TEAM_BATTLES } from '../protocol.ts';
import { RelayedBattle, type RelayOptions } from './relayed-battle.ts';

const DIALECT_TIMEOUT_MS = 1000;
/** Long, because a bot may respond to a post only after it has played the battle. The Arena has its own timeout. */
const FORWARD_TIMEOUT_MS = 600_000;
const REMEMBERED_BATTLES = 2000;

/** Keeps a relay's battles, and forwards the requests that belong to none of them. */
export class RelayRegistry {
  private readonly open = new Map<string, RelayedBattle>();
  private readonly known = new BoundedMap<string, Match>(REMEMBERED_BATTLES);
  private readonly abortController = sharedAbortController();

  constructor(
    private readonly session: BattleSession,
    readonly arena: string,
    private readonly options: RelayOptions,
  ) {
    session.lifetime.onClose(() => {
      this.abortController.abort();
      for (const battle of this.open.values()) battle.close();
    });
  }

  find(game: ArenaGame, id: string): RelayedBattle | undefined {
    return this.open.get(`${game} ${id}`);
  }

  matchOf(game: ArenaGame, id: string): Match | undefined {
    return this.known.get(`${game} ${id}`);
  }

  /** The value is undefined for a battle that has already ended and been closed. */
  async findOrCreate(game: ArenaGame, id: string): Promise<Result<RelayedBattle | undefined, HttpFailure>> {
    const { arena, open, known } = this;
    const key = `${game} ${id}`;
    const dialect = game === 'quoridor' && !known.has(key) ? await this.detectDialect() : 'original';
    if (this.abortController.signal.aborted) return httpFailure(500, 'the relay is closing');
    if (known.has(key) || open.has(key)) return ok(open.get(key));
    if (open.size >= MAX_TEAM_BATTLES)
      return httpFailure(429, `at most ${MAX_TEAM_BATTLES} battles can be open`);
    const battle = new RelayedBattle(this.session, { arena, game, id }, { ...this.options, dialect }, () =>
      open.delete(key),
    );
    open.set(key, battle);
    known.set(key, battle.match);
    return ok(battle);
  }

  async forward(
    recipient: 'the Arena' | 'the bot',
    url: string,
    body?: HttpBody,
  ): Promise<Result<HttpResponse, HttpFailure>> {
    const { signal } = this.abortController;
    const { notices } = this.session;
    const response = await sendRequest(url, { body, signal, timeoutMs: FORWARD_TIMEOUT_MS });
    if (response.ok) return response;
    const reason = `cannot reach ${recipient} at ${url}: ${response.reason}`;
    if (!signal.aborted && notices.items.at(-1) !== reason) notices.add(reason);
    return httpFailure(502, reason);
  }

  /** A bot's walls must be checked by its Arena's rule. An Arena that names no dialect is taken for the original. */
  private async detectDialect(): Promise<Dialect> {
    const options = { signal: this.abortController.signal, timeoutMs: DIALECT_TIMEOUT_MS };
    const response = await pingArena(this.arena, 'quoridor', options);
    return response.ok && response.value.headers[DIALECT_HEADER] === 'standard' ? 'standard' : 'original';
  }
}
