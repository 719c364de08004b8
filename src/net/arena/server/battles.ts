import { availableParallelism } from 'node:os';
import { EnginePool } from '../../../engines/pool.ts';
import { nextSeed, type Random, seededRandom } from '../../../engines/random.ts';
import { spawnEngineWorker } from '../../../engines/thread.ts';
import type { TimeControl } from '../../../match/clock.ts';
import type { Match } from '../../../match/match.ts';
import type { Case } from '../cases.ts';
import { alreadyEnded, refusal } from '../http.ts';
import type { ArenaGame, Dialect } from '../names.ts';
import { START_DEADLINE_MS, WIRE } from '../protocol.ts';
import { Recent } from '../recent.ts';
import { Battle } from './battle.ts';

const MAX_OPEN_BATTLES = 2000;
/** Only their ids are kept, to tell "ended" from "unknown". */
const REMEMBERED_BATTLES = 10_000;
/** One core is left to the thread that answers every battle. */
const OPPONENT_WORKERS = Math.max(1, Math.min(availableParallelism() - 1, 3));

export interface BattleOptions {
  readonly dialect?: Dialect;
  readonly seed?: number;
  /** In place of each game's own. */
  readonly clock?: TimeControl;
  readonly startDeadlineMs?: number;
  readonly maxOpenBattles?: number;
  /** Hears of each battle as it is made. */
  readonly onBattle?: (match: Match) => void;
}

/** The embedded Arena's battles. Each is let go as it ends. */
export class Battles {
  readonly random: Random;
  readonly dialect: Dialect;
  /** Its own, so that the opponents and a player's engine never wait for each other. */
  private readonly pool = new EnginePool(OPPONENT_WORKERS, () => spawnEngineWorker({ yields: true }));
  private readonly open = new Map<string, Battle>();
  private readonly ended = new Recent<ArenaGame>(REMEMBERED_BATTLES);

  constructor(private readonly options: BattleOptions) {
    this.random = seededRandom(options.seed);
    this.dialect = options.dialect ?? 'standard';
  }

  /** Refuses unless this many more battles fit. */
  checkRoomFor(count: number): void {
    const { maxOpenBattles = MAX_OPEN_BATTLES } = this.options;
    if (this.open.size + count > maxOpenBattles)
      throw refusal(
        429,
        `at most ${maxOpenBattles} battles can be open: finish some, or wait for them to lapse`,
      );
  }

  create(battleCase: Case): Battle {
    this.checkRoomFor(1);
    const {
      clock = WIRE[battleCase.game].clock,
      startDeadlineMs = START_DEADLINE_MS,
      onBattle,
    } = this.options;
    const opponent = { pool: this.pool, random: seededRandom(nextSeed(this.random)) };
    const battle = new Battle(battleCase, { dialect: this.dialect, clock, startDeadlineMs }, opponent);
    this.open.set(battle.id, battle);
    battle.match.subscribe(({ type }) => {
      if (type !== 'result') return;
      this.open.delete(battle.id);
      this.ended.set(battle.id, battleCase.game);
    });
    onBattle?.(battle.match);
    return battle;
  }

  /** Refuses in the original's words, which differ by route. */
  find(game: ArenaGame, id: string, notFound: string): Battle {
    const battle = this.open.get(id);
    if (battle?.battleCase.game === game) return battle;
    throw this.ended.get(id) === game ? alreadyEnded() : refusal(404, notFound);
  }

  async close(): Promise<void> {
    for (const battle of this.open.values()) battle.close();
    await this.pool.close();
  }
}
