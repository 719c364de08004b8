import { OK, ok, type Result } from '../common/result.ts';
import { GAMES } from '../games/games.ts';
import type { Move } from '../games/rules.ts';
import type { Diagnosis, ForfeitCause, PlayerFailure } from '../match/causes.ts';
import type { Match } from '../match/match.ts';
import type { Player, PlayerSeat, Turn } from '../match/player.ts';
import type { SeatOccupant } from '../match/referee.ts';
import { type BotProcessOptions, faultOfExit } from './bot-process.ts';
import { keywordPattern, LineProcess } from './line-process.ts';
import {
  OVERTIME_MS,
  type PlayerContext,
  type PlayerCopy,
  type PlayerKind,
  stopLateProgram,
  timeForMove,
  type UpcomingGame,
} from './player-kind.ts';

/** A player that is asked on its stdin, and answers on its stdout. A protocol says how it gets ready and moves. */
export abstract class LinePlayer implements PlayerCopy, Player {
  readonly mover = 'bot';
  protected readonly program: LineProcess;
  /** The likely cause of a loss on time. */
  protected abstract readonly lateHint: string;
  private lastSent: string | undefined;

  constructor(
    protected readonly context: PlayerContext,
    launch: Pick<BotProcessOptions, 'command' | 'env'> = { command: context.argument },
  ) {
    const { session, name, program, startMs } = context;
    this.program = new LineProcess(session, { ...launch, name, program, startMs });
  }

  protected abstract getReady(match: Match): Promise<Result>;

  abstract chooseMove(turn: Turn): Promise<Result<Move, PlayerFailure>>;

  async prepare({ match }: UpcomingGame): Promise<Result<SeatOccupant>> {
    const ready = await this.getReady(match);
    return ready.ok ? ok({ kind: 'player', player: this, overtimeMs: OVERTIME_MS }) : ready;
  }

  onGameStart(seat: PlayerSeat): void {
    this.program.supervisor.process.output.follow(seat);
  }

  diagnose(cause: ForfeitCause): Diagnosis {
    const { supervisor } = this.program;
    const diagnosis = { lastSent: this.lastSent, output: supervisor.process.lastLines };
    if (cause !== 'time') return diagnosis;
    stopLateProgram(supervisor, this.context);
    return { ...diagnosis, likelyCause: this.lateHint };
  }

  /** A game may also end while the program thinks, as when its opponent crashes. */
  onGameEnd(): void {
    if (this.program.isAsked) this.program.supervisor.stop(0);
  }

  /** Asks during a game, and keeps both lines in its wire log. `keyword` is what the pattern leaves out of the answer. */
  protected async ask(
    match: Match,
    line: string,
    pattern: RegExp,
    keyword = '',
  ): Promise<Result<string, PlayerFailure>> {
    const { name, notify } = this.context;
    this.lastSent = line;
    match.addLogLineAtPly({ from: `to ${name}`, text: line });
    const answer = await this.program.ask(line, pattern);
    if (typeof answer !== 'string') {
      notify(answer.message);
      return faultOfExit(answer);
    }
    match.addLogLineAtPly({ from: name, text: keyword + answer });
    return ok(answer);
  }
}

const [READY, MOVE] = [keywordPattern('ready'), keywordPattern('move')];

/** A program that speaks the line protocol of docs/formats/line-protocol.md. */
class LineEngine extends LinePlayer {
  protected readonly lateHint =
    'It thought too long, or its answer was not seen. An answer must start with "move", end with a line break, and be flushed.';
  /** An engine that did not ask for `clock` lines might take one for a `go`. */
  private wantsClock = false;

  protected getReady({ setup: { game, from } }: Match): Promise<Result> {
    const line = from ? `new ${game} ${from}` : `new ${game}`;
    const greet = async () => {
      const answer = await this.program.ask(line, READY);
      this.wantsClock = typeof answer === 'string' && answer.split(/\s+/).includes('clock');
      return OK;
    };
    return this.program.getReady(
      greet,
      () => `did not answer "${line}" with "ready" within ${this.context.startMs} ms`,
    );
  }

  async chooseMove(turn: Turn): Promise<Result<Move, PlayerFailure>> {
    const { match } = turn;
    this.tellClock(turn);
    const line = ['go', timeForMove(turn, this.context), ...match.moves].join(' ');
    const answer = await this.ask(match, line, MOVE, 'move ');
    return answer.ok ? ok(GAMES[match.game].readMove(answer.value) ?? answer.value) : answer;
  }

  private tellClock({ match, seat }: Turn): void {
    const { clock, name } = this.context;
    if (!clock || !this.wantsClock) return;
    // The opponent's clock is only set after this turn has begun, so its time is taken from its last move.
    const last = match.plies.findLast((_, ply) => match.turnAt(ply) !== seat)?.clockMs;
    const opponentMs = last === undefined ? clock.startMs : last + clock.incrementMs;
    const times = [match.timeLeft(seat), opponentMs, clock.incrementMs];
    const text = ['clock', ...times.map((ms = 0) => Math.max(0, Math.round(ms)))].join(' ');
    match.addLogLineAtPly({ from: `to ${name}`, text });
    this.program.supervisor.process.write(`${text}\n`);
  }
}

export const LINE_ENGINE_KIND: PlayerKind = {
  argument: 'command',
  createCopy: (context) => new LineEngine(context),
};
