import { availableParallelism } from 'node:os';
import { BoundedMap } from '../../../common/bounded-map.ts';
import { ok, type Result } from '../../../common/result.ts';
import { EnginePool } from '../../../engines/pool.ts';
import { nextSeed, type Random, seededRandom } from '../../../engines/random.ts';
import { spawnEngineWorker } from '../../../engines/thread.ts';
import type { TimeControl } from '../../../match/clock.ts';
import type { Match } from '../../../match/match.ts';
import type { BattleCase } from '../cases.ts';
import { OTHER_OPPONENT, type TeamConduct } from '../conduct.ts';
import { ALREADY_ENDED, type HttpFailure, httpFailure } from '../http-server.ts';
import type { ArenaGame, Dialect } from '../names.ts';
import { GAME_PROTOCOLS, START_DEADLINE_MS } from '../protocol.ts';
import { Battle } from './battle.ts';

const MAX_OPEN_BATTLES = 2000;
/** The ids of this many ended battles are kept, to respond with 423 instead of 404. */
const REMEMBERED_BATTLES = 10_000;
/** One core is left for the main thread, which handles every request. */
const OPPONENT_WORKERS = Math.max(1, Math.min(availableParallelism() - 1, 3));

/** The original server never closes a stream after a rightful flip, so its dialect waits past any start deadline. */
const CLOSE_DELAY_MS: Readonly<Record<Dialect, number>> = {
  standard: 10_000,
  original: 2 * START_DEADLINE_MS,
};

/** What is kept of a battle that has ended. */
interface EndedBattle {
  readonly game: ArenaGame;
  readonly greeting: string;
  readonly conduct: TeamConduct;
  readonly wasFlippedByTeam: boolean;
}

export interface BattleOptions {
  readonly dialect?: Dialect;
  readonly seed?: number;
  /** Replaces each game's own time control. */
  readonly clock?: TimeControl | 'off';
  /** With `Infinity`, a battle waits for its first move for ever. */
  readonly startDeadlineMs?: number;
  readonly closeDelayMs?: number;
  readonly maxOpenBattles?: number;
  /** Called with each new battle. */
  readonly onBattle?: (match: Match) => void;
}

/** Creates and finds the embedded Arena's battles. A battle is dropped when it ends. */
export class BattleRegistry {
  readonly random: Random;
  readonly dialect: Dialect;
  readonly closeDelayMs: number;
  /** A separate pool, so that the Arena's opponents and a player's engine never wait for each other. */
  private readonly pool = new EnginePool(OPPONENT_WORKERS, () => spawnEngineWorker({ yields: true }));
  private readonly open = new Map<string, Battle>();
  private readonly ended = new BoundedMap<string, EndedBattle>(REMEMBERED_BATTLES);

  constructor(private readonly options: BattleOptions) {
    this.random = seededRandom(options.seed);
    this.dialect = options.dialect ?? 'standard';
    this.closeDelayMs = options.closeDelayMs ?? CLOSE_DELAY_MS[this.dialect];
  }

  create(battleCase: BattleCase): Result<Battle, HttpFailure> {
    return this.refusalFor(1) ?? ok(this.add(battleCase));
  }

  /** Creates a battle for every case, or none if they do not all fit. */
  createAll(cases: readonly BattleCase[]): Result<Battle[], HttpFailure> {
    return this.refusalFor(cases.length) ?? ok(cases.map((battleCase) => this.add(battleCase)));
  }

  /** `notFoundText` is a parameter because the original server words its 404 differently on each route. */
  find(game: ArenaGame, id: string, notFoundText: string): Result<Battle, HttpFailure> {
    const battle = this.open.get(id);
    if (battle?.battleCase.game === game) return ok(battle);
    return this.findEnded(game, id) ? ALREADY_ENDED : httpFailure(404, notFoundText);
  }

  isOpen(id: string): boolean {
    return this.open.has(id);
  }

  findEnded(game: ArenaGame, id: string): EndedBattle | undefined {
    const ended = this.ended.get(id);
    return ended?.game === game ? ended : undefined;
  }

  /** Finds an open or ended battle of any game. */
  conductIn(id: string): TeamConduct | undefined {
    return (this.open.get(id) ?? this.ended.get(id))?.conduct;
  }

  async close(): Promise<void> {
    for (const battle of this.open.values()) battle.close();
    await this.pool.close();
  }

  private refusalFor(count: number): HttpFailure | undefined {
    const { maxOpenBattles: max = MAX_OPEN_BATTLES } = this.options;
    if (this.open.size + count <= max) return undefined;
    return httpFailure(429, `at most ${max} battles can be open: finish some, or wait for them to lapse`);
  }

  private add(battleCase: BattleCase): Battle {
    const { clock = GAME_PROTOCOLS[battleCase.game].clock, startDeadlineMs = START_DEADLINE_MS } =
      this.options;
    const opponent = { pool: this.pool, random: seededRandom(nextSeed(this.random)) };
    const { dialect, closeDelayMs } = this;
    const battle = new Battle(battleCase, { dialect, clock, startDeadlineMs, closeDelayMs }, opponent);
    this.open.set(battle.id, battle);
    battle.match.subscribe(({ type }) => {
      if (type !== 'result') return;
      this.open.delete(battle.id);
      const { id, greeting, conduct, match } = battle;
      const isOutplayed = match.position.outcome && battle.score?.why;
      if (isOutplayed && battleCase.kind === 'advanced' && dialect === 'original')
        conduct.warn(OTHER_OPPONENT);
      const wasFlippedByTeam = match.result?.cause === 'cheat';
      this.ended.set(id, { game: battleCase.game, greeting, conduct, wasFlippedByTeam });
    });
    this.options.onBattle?.(battle.match);
    return battle;
  }
}
