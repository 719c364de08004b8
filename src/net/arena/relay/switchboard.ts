import type { Match } from '../../../match/match.ts';
import type { Session } from '../../../session/session.ts';
import { refusal } from '../http.ts';
import type { ArenaGame, Dialect } from '../names.ts';
import { DIALECT_HEADER, MAX_TEAM_BATTLES } from '../protocol.ts';
import { Recent } from '../recent.ts';
import { type Answer, ask, networkFault, newStopper, type Payload, probe } from '../requests.ts';
import { RelayedBattle, type RelayOptions } from './relayed-battle.ts';

const DIALECT_PROBE_MS = 1000;
/** A bot may answer a post only once it has played the battle; the Arena decides how long to wait. */
const PASS_ON_MS = 600_000;
const REMEMBERED_BATTLES = 2000;

/** A relay's battles, and its line to either side. */
export class Switchboard {
  private readonly open = new Map<string, RelayedBattle>();
  private readonly seen = new Recent<Match>(REMEMBERED_BATTLES);
  private readonly stopper = newStopper();

  constructor(
    private readonly session: Session,
    readonly arena: string,
    private readonly options: RelayOptions,
  ) {
    session.lifetime.onClose(() => {
      this.stopper.abort();
      for (const battle of this.open.values()) battle.close();
    });
  }

  find(game: ArenaGame, id: string): RelayedBattle | undefined {
    return this.open.get(`${game} ${id}`);
  }

  matchOf(game: ArenaGame, id: string): Match | undefined {
    return this.seen.get(`${game} ${id}`);
  }

  /** Finds a battle or makes it. Undefined for one that has ended and been let go. */
  async battle(game: ArenaGame, id: string): Promise<RelayedBattle | undefined> {
    const { arena, open, seen } = this;
    const key = `${game} ${id}`;
    const dialect = game === 'quoridor' && !seen.has(key) ? await this.wallDialect() : 'original';
    this.stopper.signal.throwIfAborted();
    if (seen.has(key) || open.has(key)) return open.get(key);
    if (open.size >= MAX_TEAM_BATTLES) throw refusal(429, `at most ${MAX_TEAM_BATTLES} battles can be open`);
    const battle = new RelayedBattle(this.session, { arena, game, id }, { ...this.options, dialect }, () =>
      open.delete(key),
    );
    open.set(key, battle);
    seen.set(key, battle.match);
    return battle;
  }

  /** `whom` names the far side in a failure. */
  passOn(whom: string, url: string, payload?: Payload): Promise<Answer> {
    const { signal } = this.stopper;
    return ask(url, { payload, signal, timeoutMs: PASS_ON_MS }).catch((error) => {
      const text = `cannot reach ${whom} at ${url}: ${networkFault(error)}`;
      if (!signal.aborted && this.session.notices.items.at(-1) !== text) this.session.notices.add(text);
      throw refusal(502, text);
    });
  }

  /** A bot's wall is judged as its Arena will judge it. Only the embedded one says that it keeps the standard rule. */
  private async wallDialect(): Promise<Dialect> {
    const options = { signal: this.stopper.signal, timeoutMs: DIALECT_PROBE_MS };
    const answer = await probe(this.arena, 'quoridor', options).catch(() => undefined);
    return answer?.headers[DIALECT_HEADER] === 'standard' ? 'standard' : 'original';
  }
}
