import type { Position } from '../../games/rules.ts';
import { FIELDS, type SantoriniField } from '../../games/santorini/notation.ts';
import type { Match, MatchResult, PlayerNames } from '../../match/match.ts';
import { type BoardSnapshot, DRAW, type SantoriniQuestion, stateLine } from '../protocol.ts';
import { boardAfterStep, santoriniPosition, type WorkerStep } from '../turn.ts';
import { nameOnWire } from './names.ts';

/** The two bots of a game are usually sent the same line, one right after the other. */
let latest: { position: Position; players: PlayerNames; stepKey: number; line: string } | undefined;

/** Writes the states of one game, as one bot is to see them. */
export class StateWriter {
  /** Either player's step, while its build has yet to come. */
  step: WorkerStep | undefined;
  private players: PlayerNames;

  constructor(private readonly match: Match) {
    this.players = match.players;
  }

  /** The bot is listed under one name, but knows itself by the one that it sent. */
  rename(listed: string, sent: string): void {
    const { first, second } = this.match.players;
    this.players =
      listed === sent
        ? this.match.players
        : { first: nameOnWire(first, listed, sent), second: nameOnWire(second, listed, sent) };
  }

  /** Takes the step from the fields of a move. */
  setStep(fields: readonly SantoriniField[] | undefined): void {
    this.step = fields && [fields[0] ?? 0, fields[1] ?? 0];
  }

  questionIn(position: Position): SantoriniQuestion {
    if (santoriniPosition(position).isPlacing) return 'placeWorker';
    return this.step ? 'build' : 'moveWorker';
  }

  line(position: Position): string {
    const { players, step } = this;
    const stepKey = step ? step[0] * FIELDS.length + step[1] : -1;
    if (latest?.position === position && latest.players === players && latest.stepKey === stepKey)
      return latest.line;
    const status = this.questionIn(position);
    const line = stateLine({ status, turn: players[position.turn], board: this.boardIn(position), players });
    latest = { position, players, stepKey, line };
    return line;
  }

  gameOverLine({ winner }: MatchResult): string {
    const { players, match } = this;
    const turn = winner === 'draw' || winner === null ? DRAW : players[winner];
    return stateLine({ status: 'gameOver', turn, board: this.boardIn(match.position), players });
  }

  private boardIn(position: Position): BoardSnapshot {
    const board = santoriniPosition(position);
    return this.step ? boardAfterStep(board, this.step) : board;
  }
}
