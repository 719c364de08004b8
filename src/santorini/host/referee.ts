import { type Move, otherSeat, SEATS, type Seat } from '../../games/rules.ts';
import { formatFields, type SantoriniField } from '../../games/santorini/notation.ts';
import { WINNING_HEIGHT } from '../../games/santorini/santorini.ts';
import { newClock, started } from '../../match/clock.ts';
import type { Match, MatchResult, Mover } from '../../match/match.ts';
import {
  type Answer,
  type Board,
  DRAW,
  isPartOfAnswer,
  type Question,
  readAnswer,
  type State,
  stateLine,
  tryAgainLine,
} from '../protocol.ts';
import { answersFor, boardAfterStep, positionOf, type Step } from '../turn.ts';
import { type Expectation, MAX_REFUSALS } from './connection.ts';
import { Deadline } from './deadline.ts';
import type { Player } from './player.ts';

/** Every number of an answer is one digit, so a whole one is plain to see and the wait can be short. */
const ANSWER_SILENCE_MS = 15;

/** Runs one game: asks, judges the answers, and tells both bots of every change. */
export class Referee {
  /** A step whose build has yet to come. */
  private step: Step | undefined;
  private lastState = '';
  private refusals = 0;
  private readonly deadline = new Deadline(() => this.forfeit(this.seat, 'the opponent ran out of time'));
  private readonly expectation: Expectation = {
    silenceMs: ANSWER_SILENCE_MS,
    isPartial: (text) => isPartOfAnswer(text, this.question),
    hear: (text) => this.hear(text),
  };

  constructor(
    private readonly match: Match,
    private readonly players: Readonly<Record<Seat, Player>>,
    private readonly moveMs: number,
    /** Hears the result before anyone else, so that none is made known and then lost in a crash. */
    private readonly onResult: (result: MatchResult) => void,
  ) {}

  start(): void {
    const { match, players } = this;
    for (const seat of SEATS) this.resetClock(seat);
    match.begin();
    const [absent, alsoAbsent] = SEATS.filter((seat) => !players[seat].isPresent);
    if (alsoAbsent) this.finish({ winner: null, reason: 'both players were absent' });
    else if (absent) this.forfeit(absent, 'the opponent was absent');
    else {
      for (const seat of SEATS) {
        players[seat].engagement = {
          note: (line) => match.addLogLine(line),
          forfeit: (reason) => this.forfeit(seat, reason),
        };
      }
      this.ask();
    }
  }

  /** A house player's legal move. It goes the way of a bot's answers, so its opponent sees the same states. */
  play(move: Move, by: Mover): void {
    for (const answer of answersFor(positionOf(this.match), move)) this.take(answer, by);
  }

  /** Leaves the game as it stands, with no result. */
  stop(): void {
    this.deadline.stop();
    for (const seat of SEATS) {
      this.players[seat].connection?.expect(undefined);
      this.players[seat].engagement = undefined;
    }
  }

  private get seat(): Seat {
    return this.match.position.turn;
  }

  private get question(): Question {
    if (positionOf(this.match).isPlacing) return 'placeWorker';
    return this.step ? 'build' : 'moveWorker';
  }

  private get board(): Board {
    const position = positionOf(this.match);
    return this.step ? boardAfterStep(position, this.step) : position;
  }

  private ask(): void {
    const { name, house, connection } = this.players[this.seat];
    this.refusals = 0;
    this.players[otherSeat(this.seat)].connection?.expect(undefined);
    connection?.expect(this.expectation);
    this.tell(this.question, name);
    this.deadline.stop();
    if (house === 'human') return;
    this.deadline.start(this.moveMs);
    this.match.setClock(this.seat, started(newClock(this.moveMs)));
  }

  private tell(status: State['status'], turn: string): void {
    this.lastState = stateLine({ status, turn, board: this.board, players: this.match.players });
    for (const seat of SEATS) this.players[seat].connection?.send(this.lastState);
  }

  private hear(text: string): void {
    const { name, connection } = this.players[this.seat];
    const answer = readAnswer(text, this.question);
    const problem = answer.ok ? this.problemWith(answer.value) : answer.reason;
    this.match.addLogLine({ from: name, text, problem });
    if (problem === undefined) {
      if (answer.ok) this.take(answer.value, 'bot');
    } else if (++this.refusals < MAX_REFUSALS) connection?.send(tryAgainLine(problem) + this.lastState);
    else this.forfeit(this.seat, `the opponent gave ${MAX_REFUSALS} illegal answers`);
  }

  private problemWith({ worker, field }: Answer): string | undefined {
    const position = positionOf(this.match);
    const next =
      worker === undefined
        ? position.play(formatFields([...(this.step ?? []), field]))
        : position.checkStep(this.fieldOf(worker), field);
    return next.ok ? undefined : next.reason;
  }

  private take({ worker, field }: Answer, by: Mover): void {
    const { match, seat } = this;
    if (worker !== undefined && positionOf(match).height(field) !== WINNING_HEIGHT)
      this.step = [this.fieldOf(worker), field];
    else {
      const start = worker === undefined ? (this.step ?? []) : [this.fieldOf(worker)];
      this.step = undefined;
      match.play(formatFields([...start, field]), by);
      this.resetClock(seat);
    }
    if (match.position.outcome) this.finish(match.position.outcome);
    else this.ask();
  }

  private fieldOf(worker: number): SantoriniField {
    return positionOf(this.match).workers[this.seat][worker] ?? 0;
  }

  /** A house engine plans its time by the clock as the opponent's move lands, so it must be full by then. */
  private resetClock(seat: Seat): void {
    if (this.players[seat].house !== 'human') this.match.setClock(seat, newClock(this.moveMs));
  }

  private forfeit(seat: Seat, reason: string): void {
    this.finish({ winner: otherSeat(seat), reason });
  }

  private finish(result: MatchResult): void {
    const { winner } = result;
    this.stop();
    this.onResult(result);
    this.match.finish(result);
    this.tell('gameOver', winner === 'draw' || winner === null ? DRAW : this.players[winner].name);
  }
}
