import type { Program } from '../bots/identity.ts';
import {
  moveMsOf,
  type PlayerContext,
  type PlayerCopy,
  type PlayerKind,
  timeForMove,
  type UpcomingGame,
} from '../bots/player-kind.ts';
import { fail, ok } from '../common/result.ts';
import { LEVELS } from '../engines/levels.ts';
import { EnginePool, type ThinkOptions } from '../engines/pool.ts';
import { seededRandom } from '../engines/random.ts';
import type { SearchRequest } from '../engines/requests.ts';
import { GAMES } from '../games/games.ts';
import { BUILT_IN_PLAYERS } from '../match/built-in-players.ts';
import type { Player, Turn } from '../match/player.ts';
import type { SeatOccupant } from '../match/referee.ts';
import type { Session } from '../session/session.ts';
import type { FailedStart, ProgramFailure } from '../session/summaries.ts';
import type { EntrantStatus } from './cross-table.ts';
import type { RunnerEntrant } from './journal-format.ts';
import { randomOpening } from './schedule.ts';
import { RUNNER_DEFAULTS } from './settings.ts';

/** A built-in player is late only because the machine is busy, which should not decide a game. */
const BUILT_IN_OVERTIME_MS = 60_000;
const WARM_UP = { ms: 100, plies: 6 };

/** A worker that one player has to itself for a game, so that it shares neither its time nor its tables. */
class PrivateWorker extends EnginePool {
  /** It is set before each move. */
  moveMs: number = RUNNER_DEFAULTS.moveMs;

  constructor() {
    super(1);
  }

  /** Each move has its own time here, so none is saved for later ones. */
  override think(request: SearchRequest, options: ThinkOptions) {
    return super.think(request, { ...options, timeMs: this.moveMs, limitMs: undefined });
  }

  /** Starts the thread and loads the engine before any clock runs. */
  async warmUp(game: SearchRequest['game']): Promise<void> {
    const moves = randomOpening(GAMES[game].start(), WARM_UP.plies, seededRandom(0));
    await super.think({ game, variant: {}, moves }, { timeMs: WARM_UP.ms });
  }
}

/** Workers are large, so all of a session's built-in players take theirs from one list. */
const idleWorkers = new WeakMap<Session, PrivateWorker[]>();

async function borrowWorker({ session, game }: PlayerContext) {
  const idle = idleWorkers.get(session) ?? [];
  idleWorkers.set(session, idle);
  const used = idle.pop();
  const pool = used ?? new PrivateWorker();
  if (!used) {
    session.lifetime.onClose(() => pool.close());
    await pool.warmUp(game);
  }
  return { pool, giveBack: () => void idle.push(pool) };
}

/** A failed engine still finds legal moves, but its results would be chance. So its failure ends the tournament. */
export function failingWithEngine(
  player: Player,
  pool: EnginePool,
  { lifetime }: Pick<Session, 'lifetime'>,
): Player {
  if (player.mover === 'baseline') return player;
  return {
    ...player,
    async chooseMove(turn) {
      const move = await player.chooseMove(turn);
      const failure = pool.moveFailure(turn.match.game);
      if (failure) lifetime.end(fail(`${turn.match.players[turn.seat]} cannot play: ${failure}`));
      return move;
    },
  };
}

function builtInKind(name: keyof typeof BUILT_IN_PLAYERS, words: readonly string[] = []): PlayerKind {
  return {
    argument: ['', ...words],
    createCopy: (context) => ({
      async prepare({ seed }) {
        const worker = name === 'baseline' ? undefined : await borrowWorker(context);
        const level = LEVELS.find((each) => String(each) === context.argument);
        const pool = worker?.pool ?? context.session.pool;
        const builtIn = failingWithEngine(
          BUILT_IN_PLAYERS[name]({ pool, level, seed }),
          pool,
          context.session,
        );
        const chooseMove = (turn: Turn) => {
          if (worker) worker.pool.moveMs = timeForMove(turn, context);
          return builtIn.chooseMove(turn);
        };
        // Thinking in the opponent's time would take a second core, and time that the opponent does not get.
        const player = { ...builtIn, chooseMove, ponder: undefined, onGameEnd: worker?.giveBack };
        return ok({ kind: 'player', player, overtimeMs: BUILT_IN_OVERTIME_MS });
      },
    }),
  };
}

export const BUILT_IN_KINDS = {
  engine: builtInKind('engine', LEVELS.map(String)),
  advanced: builtInKind('advanced'),
  baseline: builtInKind('baseline'),
};

const MAX_NOTICES = 3;

/** A player of the runner's tournament, as the command line gives it. */
export interface PlayerSpec extends Pick<RunnerEntrant, 'name' | 'player'> {
  readonly kind: PlayerKind;
  readonly argument: string;
  /** Present where the argument is a command. */
  readonly program?: Program;
}

/** A player's seat in one game. Release it when the game is over. */
interface SeatedCopy {
  readonly occupant: SeatOccupant;
  release(): void;
}

/** A player of the runner's tournament, with a copy of itself for each game that it plays at the same time. */
export class Competitor implements EntrantStatus {
  readonly name: string;
  readonly kind: PlayerKind;
  readonly moveMs: number;
  private readonly context: PlayerContext;
  private readonly idleCopies: PlayerCopy[] = [];
  private noticeCount = 0;
  absence: string | undefined;
  failedStart: FailedStart | undefined;

  constructor(
    private readonly session: Session,
    { name, kind, argument, program }: PlayerSpec,
    settings: Pick<PlayerContext, 'game' | 'startMs' | 'clock'> & { readonly moveMs?: number },
    /** The others play on without it. If not, its absence ends the match, and is told as the failure. */
    private readonly isInField = true,
  ) {
    this.name = name;
    this.kind = kind;
    this.moveMs = moveMsOf(kind, settings) ?? RUNNER_DEFAULTS.moveMs;
    this.context = {
      ...settings,
      moveMs: this.moveMs,
      session,
      name,
      argument,
      program,
      notify: (text) => this.notify(text),
    };
  }

  get isPresent(): boolean {
    return this.absence === undefined;
  }

  get fingerprint(): string | undefined {
    return this.context.program?.fingerprint;
  }

  readPeakMb(): number | undefined {
    return this.context.program?.memory.read();
  }

  /** Takes a peak that was measured on another machine. */
  notePeakMb(peakMb: number): void {
    const memory = this.context.program?.memory;
    if (memory && peakMb > (memory.peakMb ?? 0)) memory.peakMb = peakMb;
  }

  /** Gives no seat if its program cannot be started. It is absent from then on. */
  async takeSeat(game: UpcomingGame): Promise<SeatedCopy | undefined> {
    const copy = this.idleCopies.pop() ?? this.kind.createCopy(this.context);
    const prepared = await copy.prepare(game);
    if (prepared.ok) return { occupant: prepared.value, release: () => void this.idleCopies.push(copy) };
    this.giveUp(prepared);
    return undefined;
  }

  /** Makes it absent. */
  giveUp({ reason, failedStart }: Omit<ProgramFailure, 'ok'>): void {
    const { lifetime, notices, tournament } = this.session;
    // A program that is still starting when the tournament ends is not at fault.
    if (!this.isPresent || lifetime.isOver || lifetime.isClosed) return;
    this.absence = reason;
    this.failedStart = failedStart;
    if (this.isInField) notices.add(`${this.name} is absent, and its games stay open: ${reason}`);
    tournament.invalidate();
  }

  private notify(text: string): void {
    if (++this.noticeCount <= MAX_NOTICES) this.session.notices.add(text);
    else if (this.noticeCount === MAX_NOTICES + 1)
      this.session.notices.add(
        `${this.name} has more trouble: from now on it is only counted in the standings`,
      );
  }
}
