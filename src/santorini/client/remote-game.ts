import { randomUUID } from 'node:crypto';
import { CommandError } from '../../common/errors.ts';
import { type Move, SEATS, type Seat } from '../../games/rules.ts';
import { newClock, started } from '../../match/clock.ts';
import { Match, type MatchResult, type Mover, type PlayerNames } from '../../match/match.ts';
import { SeatController, type SeatOptions } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import { type Answer, answerLine, DRAW, type State } from '../protocol.ts';
import { answersFor, positionOf } from '../turn.ts';
import { movesTo } from './follow.ts';

export interface RemoteSeatOptions extends SeatOptions {
  /** The host's time for an answer, which the protocol does not tell. */
  readonly moveMs?: number;
}

/** One game at someone else's host: its states become moves, and our pilot's moves become answers. */
export class RemoteGame {
  readonly match: Match;
  private readonly seat: Seat;
  private sentBy: Mover = 'unknown';
  /** The second half of our turn, kept until the host asks for it. */
  private build: Answer | undefined;

  constructor(
    session: Session,
    private readonly table: { name: string; players: PlayerNames; label: string; send(line: string): void },
    private readonly options: RemoteSeatOptions,
  ) {
    const { name, players, label } = table;
    const seat = SEATS.find((candidate) => players[candidate] === name);
    if (!seat)
      throw new CommandError(
        `the host began a game between ${players.first} and ${players.second}, not ${name}`,
      );
    this.seat = seat;
    this.match = new Match({ id: randomUUID(), game: 'santorini', source: 'remote', label, players });
    session.matches.add(this.match);
    this.setClock(false);
    session.seats.add(
      SeatController.forPerson(this.match, seat, { send: (move, by) => this.answer(move, by) }, options),
    );
    this.match.begin();
  }

  /** Throws a `CommandError` where the host does not play by the rules that we know. */
  follow({ status, turn, board }: State): void {
    const { match } = this;
    const moves = movesTo(positionOf(match), board);
    if (!moves && status !== 'gameOver')
      throw new CommandError('the host sent a board that no legal move leads to');
    for (const move of moves ?? []) {
      const isOurs = match.position.turn === this.seat;
      match.play(move, isOurs ? this.sentBy : 'bot');
      this.setClock(false);
    }
    const isAsked = turn === this.table.name;
    if (status === 'gameOver') match.finish(this.resultFor(turn));
    else if (isAsked && match.position.turn !== this.seat)
      throw new CommandError("the host asked for a move in the opponent's turn");
    else if (isAsked && status === 'build') this.sendBuild();
    else if (isAsked) this.setClock(true);
  }

  private answer(move: Move, by: Mover): void {
    const [first, build] = answersFor(positionOf(this.match), move);
    this.sentBy = by;
    this.build = build;
    if (first) this.send(first);
  }

  private sendBuild(): void {
    if (this.build) this.send(this.build);
    this.build = undefined;
  }

  private send(answer: Answer): void {
    const line = answerLine(answer);
    this.match.addLogLine({ from: this.table.name, text: line.trim() });
    this.table.send(line);
  }

  private setClock(isRunning: boolean): void {
    const { moveMs } = this.options;
    if (moveMs) this.match.setClock(this.seat, isRunning ? started(newClock(moveMs)) : newClock(moveMs));
  }

  /** The protocol names the winner but not the reason, so only one that shows on the board can be given. */
  private resultFor(turn: string): MatchResult {
    const { players, position } = this.match;
    const winner = turn === DRAW ? 'draw' : (SEATS.find((seat) => players[seat] === turn) ?? null);
    return { winner, reason: position.outcome?.reason ?? "the host's ruling" };
  }
}
