import { ok, type Result } from '../common/result.ts';
import { GAMES } from '../games/games.ts';
import type { Move } from '../games/rules.ts';
import type { Diagnosis, ForfeitCause, PlayerFailure } from '../match/causes.ts';
import type { Player, PlayerSeat, Turn } from '../match/player.ts';
import type { SeatOccupant } from '../match/referee.ts';
import { faultOfExit } from './bot-process.ts';
import { LineProcess } from './line-process.ts';
import {
  OVERTIME_MS,
  type PlayerContext,
  type PlayerCopy,
  type PlayerKind,
  stopLateProgram,
  type UpcomingGame,
} from './player-kind.ts';

const ANSWER_HINT = 'An answer must start with "move", end with a line break, and be flushed.';

/** A program that speaks the line protocol of docs/formats/line-protocol.md. */
class LineEngine implements PlayerCopy, Player {
  readonly mover = 'bot';
  private readonly program: LineProcess;
  private lastSent: string | undefined;

  constructor(private readonly context: PlayerContext) {
    const { session, name, argument: command, program, startMs } = context;
    this.program = new LineProcess(session, { name, command, program, startMs });
  }

  async prepare({ match }: UpcomingGame): Promise<Result<SeatOccupant>> {
    const { game, from } = match.setup;
    const ready = await this.program.getReady(from ? `new ${game} ${from}` : `new ${game}`, 'ready');
    if (!ready.ok) return ready;
    return ok({ kind: 'player', player: this, overtimeMs: OVERTIME_MS });
  }

  onGameStart(seat: PlayerSeat): void {
    this.program.supervisor.process.output.follow(seat);
  }

  async chooseMove({ match }: Turn): Promise<Result<Move, PlayerFailure>> {
    const { name, moveMs, notify } = this.context;
    this.lastSent = ['go', moveMs, ...match.moves].join(' ');
    match.addLogLineAtPly({ from: `to ${name}`, text: this.lastSent });
    const answer = await this.program.ask(this.lastSent, 'move');
    if (typeof answer !== 'string') {
      notify(answer.message);
      return faultOfExit(answer);
    }
    match.addLogLineAtPly({ from: name, text: `move ${answer}` });
    return ok(GAMES[match.game].readMove(answer) ?? answer);
  }

  diagnose(cause: ForfeitCause): Diagnosis {
    const { supervisor } = this.program;
    const diagnosis = { lastSent: this.lastSent, output: supervisor.process.lastLines };
    if (cause !== 'time') return diagnosis;
    stopLateProgram(supervisor, this.context);
    return { ...diagnosis, likelyCause: `It thought too long, or its answer was not seen. ${ANSWER_HINT}` };
  }

  /** A game may also end while the engine thinks, as when its opponent crashes. */
  onGameEnd(): void {
    if (this.program.isAsked) this.program.supervisor.stop(0);
  }
}

export const LINE_ENGINE_KIND: PlayerKind = {
  argument: 'command',
  createCopy: (context) => new LineEngine(context),
};
