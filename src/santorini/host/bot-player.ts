import { ok, type Result } from '../../common/result.ts';
import type { Move, Position } from '../../games/rules.ts';
import { formatFields, parseFields } from '../../games/santorini/notation.ts';
import { playerFailure } from '../../match/forfeit.ts';
import type { Match } from '../../match/match.ts';
import type { Player, PlayerSeat, Turn } from '../../match/players/player.ts';
import {
  type BoardSnapshot,
  DRAW,
  isPartOfAnswer,
  readAnswer,
  type SantoriniQuestion,
  type StateMessage,
  stateLine,
  tryAgainLine,
} from '../protocol.ts';
import { boardAfterStep, moveFromAnswer, santoriniPosition, type WorkerStep } from '../turn.ts';
import { type BotConnection, MAX_REFUSALS } from './bot-connection.ts';
import type { Participant } from './participant.ts';

/** Every number of an answer is one digit, so it is easy to see that an answer is whole, and the wait can be short. */
const ANSWER_SILENCE_MS = 15;

/** A bot on a TCP connection, for one game. It sends the bot every state, and turns the bot's answers into moves. */
export class BotPlayer implements Player {
  readonly mover = 'bot';
  /** Either player's step, while its build has yet to come. */
  private step: WorkerStep | undefined;
  private lastState = '';
  /** How many answers to the current question were refused. */
  private refusals = 0;

  constructor(
    private readonly participant: Participant,
    private readonly connection: BotConnection,
  ) {}

  /** The bot needs no prompt, because the state that it is sent is the question. */
  chooseMove(turn: Turn): Promise<Result<Move>> {
    return new Promise((resolve) => {
      const finish = (move: Result<Move>) => {
        this.connection.setHandler(undefined);
        resolve(move);
      };
      this.connection.setHandler({
        silenceMs: ANSWER_SILENCE_MS,
        isPartial: (text) => isPartOfAnswer(text, this.questionIn(turn.match.position)),
        onMessage: (text) => this.onAnswer(text, turn, finish),
      });
    });
  }

  onGameStart(seat: PlayerSeat): void {
    this.participant.currentSeat = seat;
    this.sendQuestion(seat.match, seat.match.position);
  }

  onPartialMove(match: Match, part: string): void {
    this.showStep(match, part, match.position);
  }

  onMove(match: Match, move: Move, before: Position): void {
    // A house player's step and build come as one move, but the bot sees them one by one, as it would a bot's.
    if (!this.step && parseFields(move)?.length === 3) this.showStep(match, move, before);
    this.step = undefined;
    if (!match.position.outcome) this.sendQuestion(match, match.position);
  }

  onGameEnd(match: Match): void {
    this.connection.setHandler(undefined);
    this.participant.currentSeat = undefined;
    if (!match.result) return;
    const { winner } = match.result;
    const turn = winner === 'draw' || winner === null ? DRAW : match.players[winner];
    this.sendState({ status: 'gameOver', turn, board: this.boardIn(match.position), players: match.players });
  }

  private onAnswer(text: string, turn: Turn, finish: (move: Result<Move>) => void): void {
    const { match } = turn;
    const answer = readAnswer(text, this.questionIn(match.position));
    const made = answer.ok
      ? moveFromAnswer(santoriniPosition(match.position), this.step, answer.value)
      : answer;
    match.addLogLine({ from: this.participant.name, text, problem: made.ok ? undefined : made.reason });
    if (made.ok) {
      const move = formatFields(made.value.fields);
      if (made.value.needsBuild) turn.onPartialMove(move);
      else finish(ok(move));
    } else if (++this.refusals < MAX_REFUSALS)
      this.connection.send(tryAgainLine(made.reason) + this.lastState);
    else finish(playerFailure('illegal', `the opponent gave ${MAX_REFUSALS} illegal answers`));
  }

  /** Sends the state that stands between the step with which `move` begins and its build. */
  private showStep(match: Match, move: string, position: Position): void {
    const [from = 0, to = 0] = parseFields(move) ?? [];
    this.step = [from, to];
    this.sendQuestion(match, position);
  }

  private sendQuestion({ players }: Match, position: Position): void {
    this.refusals = 0;
    const status = this.questionIn(position);
    this.sendState({ status, turn: players[position.turn], board: this.boardIn(position), players });
  }

  private sendState(state: StateMessage): void {
    this.lastState = stateLine(state);
    this.connection.send(this.lastState);
  }

  private questionIn(position: Position): SantoriniQuestion {
    if (santoriniPosition(position).isPlacing) return 'placeWorker';
    return this.step ? 'build' : 'moveWorker';
  }

  private boardIn(position: Position): BoardSnapshot {
    const board = santoriniPosition(position);
    return this.step ? boardAfterStep(board, this.step) : board;
  }
}
