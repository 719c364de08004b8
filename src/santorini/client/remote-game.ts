import { randomUUID } from 'node:crypto';
import { fail, OK, ok, type Result } from '../../common/result.ts';
import { type Move, otherSeat, SEATS, type Seat } from '../../games/rules.ts';
import type { BoardSize } from '../../games/santorini/notation.ts';
import { workersPlacedAtOnce } from '../../games/santorini/santorini.ts';
import type { MatchResult } from '../../match/causes.ts';
import { LOST_ON_TIME, resignation } from '../../match/causes.ts';
import { newClock, started, timeLeft } from '../../match/clock.ts';
import { readResult, type StoredResult } from '../../match/legacy.ts';
import { Match, type Mover, type PlayerNames } from '../../match/match.ts';
import type { MoveSink } from '../../match/player.ts';
import { SeatController, type SeatOptions } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import { answerLine, DRAW, type SantoriniAnswer, type StateMessage } from '../protocol.ts';
import { answersFor, santoriniPosition } from '../turn.ts';
import { inferMoves, inferOpening } from './infer-moves.ts';

interface RemoteGameSetup {
  /** The name that we play under. */
  readonly name: string;
  readonly players: PlayerNames;
  readonly size: BoardSize;
  /** The position in which the game begins, if it is not one that play reaches. */
  readonly from?: string;
  readonly label: string;
  /** The time for an answer. Without it there is no clock. */
  readonly moveMs?: number;
  send(line: string): void;
  /** Closes the connection. */
  leave(): void;
}

type RemoteGameSession = Pick<Session, 'matches' | 'seats'>;

/** One game at someone else's host. The host's states become moves, and our seat's moves become answers. */
export class RemoteGame {
  readonly match: Match;
  private sentBy: Mover = 'unknown';
  /** The second answer of our move, kept until the host asks for it. */
  private secondPart: SantoriniAnswer | undefined;

  /** Fails if we are neither of the two players. */
  static start(session: RemoteGameSession, setup: RemoteGameSetup, options: SeatOptions): Result<RemoteGame> {
    const { name, players } = setup;
    const seat = SEATS.find((candidate) => players[candidate] === name);
    if (seat) return ok(new RemoteGame(session, seat, setup, options));
    return fail(`the host began a game between ${players.first} and ${players.second}, not ${name}`);
  }

  private constructor(
    session: RemoteGameSession,
    private readonly seat: Seat,
    private readonly setup: RemoteGameSetup,
    options: SeatOptions,
  ) {
    const { players, size, from, label } = setup;
    this.match = new Match({
      id: randomUUID(),
      game: 'santorini',
      variant: { size },
      from,
      source: 'remote',
      label,
      players,
    });
    session.matches.add(this.match);
    this.setClock(false);
    const sink: MoveSink = {
      send: (move, by) => this.answer(move, by),
      resign: () => this.resign(),
      resignWarning: 'A host can only be told by leaving it, so you would lose your later games too',
    };
    session.seats.add(SeatController.forPerson(this.match, seat, sink, options));
    this.match.begin();
  }

  /**
   * Brings the match up to a state from the host. Fails if the host does not play by the rules that we know.
   * `told` is the result, from a host that gives one.
   */
  applyState({ status, turn, board }: StateMessage, told?: StoredResult): Result {
    const { match } = this;
    const hasOpening = match.plies.length === 0 && !this.setup.from && board.heights.some(Boolean);
    const opening = hasOpening ? inferOpening(board) : undefined;
    const moves = inferMoves(santoriniPosition(match.position), board) ?? opening;
    if (!moves && status !== 'gameOver') return fail('the host sent a board that no legal move leads to');
    for (const move of moves ?? []) {
      const isOurs = match.position.turn === this.seat;
      match.play(move, isOurs ? this.sentBy : 'bot');
      this.setClock(false);
    }
    const isHalfPlaced = board.workers[this.seat].length % workersPlacedAtOnce(board.size) > 0;
    const isAsked = turn === this.setup.name;
    if (status === 'gameOver') match.finish(told ? readResult(told, match) : this.resultFor(turn));
    else if (isAsked && match.position.turn !== this.seat)
      return fail("the host asked for a move in the opponent's turn");
    else if (isAsked && (status === 'build' || isHalfPlaced)) this.sendSecondPart();
    else if (isAsked) this.setClock(true);
    return OK;
  }

  private answer(move: Move, by: Mover): void {
    const [first, second] = answersFor(santoriniPosition(this.match.position), move);
    this.sentBy = by;
    this.secondPart = second;
    if (first) this.send(first);
  }

  /** The protocol has no way to resign, but a player who disconnects forfeits. */
  private resign(): void {
    this.match.finish(resignation(otherSeat(this.seat)));
    this.setup.leave();
  }

  private sendSecondPart(): void {
    if (this.secondPart) this.send(this.secondPart);
    this.secondPart = undefined;
  }

  private send(answer: SantoriniAnswer): void {
    const line = answerLine(answer);
    this.match.addLogLine({ from: this.setup.name, text: line.trim() });
    this.setup.send(line);
  }

  private setClock(isRunning: boolean): void {
    const { moveMs } = this.setup;
    if (moveMs) this.match.setClock(this.seat, isRunning ? started(newClock(moveMs)) : newClock(moveMs));
  }

  /** The protocol names the winner but not the reason, so only one that shows on the board or on our clock can be given. */
  private resultFor(turn: string): MatchResult {
    const { players, position } = this.match;
    const winner = turn === DRAW ? 'draw' : (SEATS.find((seat) => players[seat] === turn) ?? null);
    if (position.outcome) return { ...position.outcome, winner };
    const clock = this.match.clocks[this.seat];
    // Our clock starts a little after the host's, so it may have a moment left.
    const isOutOfTime = clock?.since !== undefined && timeLeft(clock) < clock.fullMs / 10;
    if (!isOutOfTime || winner !== otherSeat(this.seat))
      return { winner, cause: 'unknown', reason: "the host's ruling" };
    return {
      winner,
      cause: 'time',
      reason: LOST_ON_TIME.reason,
      forfeit: { seat: this.seat, cause: 'time' },
    };
  }
}
