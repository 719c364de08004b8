import { fail, ok, type Result } from '../../common/result.ts';
import { GAMES } from '../../games/games.ts';
import type { Move } from '../../games/rules.ts';
import { type Diagnosis, type ForfeitCause, type PlayerFailure, playerFailure } from '../../match/causes.ts';
import type { Player, Turn } from '../../match/player.ts';
import { OVERTIME_MS, type PlayerContext, type PlayerCopy, type PlayerKind } from '../player-kind.ts';
import type { SeatOccupant } from '../referee.ts';
import { LineProcess } from './line-process.ts';

/** An engine that quits after each game may be sent `new` just as it does, so one failure proves nothing. */
const START_ATTEMPTS = 3;
const ANSWER_HINT = 'An answer must start with "move", end with a line break, and be flushed.';

/** A program that speaks the line protocol of docs/formats/line-protocol.md. */
class LineEngine implements PlayerCopy, Player {
  readonly mover = 'bot';
  private readonly process: LineProcess;
  private hasBeenReady = false;
  private lastSent: string | undefined;

  constructor(private readonly context: PlayerContext) {
    this.process = new LineProcess(context.session, context.name, context.argument);
  }

  async prepare(): Promise<Result<SeatOccupant>> {
    const { game, startMs } = this.context;
    for (let attempt = 1; ; attempt++) {
      this.process.start();
      const answer = await this.process.ask(`new ${game}`, 'ready', startMs);
      if (answer.ok) break;
      const isHopeless = answer.kind === 'cannot-start' || (answer.kind === 'silent' && !this.hasBeenReady);
      if (isHopeless || attempt === START_ATTEMPTS) return fail(answer.reason);
    }
    this.hasBeenReady = true;
    return ok({ kind: 'player', player: this, overtimeMs: OVERTIME_MS });
  }

  async chooseMove({ match }: Turn): Promise<Result<Move, PlayerFailure>> {
    const { name, moveMs, notify } = this.context;
    this.lastSent = ['go', moveMs, ...match.moves].join(' ');
    match.addLogLineAtPly({ from: `to ${name}`, text: this.lastSent });
    const answer = await this.process.ask(this.lastSent, 'move');
    if (!answer.ok) {
      notify(answer.reason);
      return playerFailure('crashed', `the opponent ${answer.summary}`);
    }
    match.addLogLineAtPly({ from: name, text: `move ${answer.value}` });
    return ok(GAMES[match.game].readMove(answer.value) ?? answer.value);
  }

  diagnose(cause: ForfeitCause): Diagnosis {
    const { moveMs, notify } = this.context;
    const diagnosis = { lastSent: this.lastSent, output: this.process.lastLines };
    if (cause !== 'time') return diagnosis;
    notify(
      this.process.describe(`gave no move within ${moveMs} ms and a second more, so it is started again`),
    );
    return { ...diagnosis, likelyCause: `It thought too long, or its answer was not seen. ${ANSWER_HINT}` };
  }

  /** An engine that is still thinking would take a core from other games, and answer the wrong question later. */
  onGameEnd(): void {
    if (this.process.isAsked) this.process.kill();
  }
}

export const LINE_ENGINE_KIND: PlayerKind = {
  argument: 'command',
  createCopy: (context) => new LineEngine(context),
};
