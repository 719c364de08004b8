import { randomUUID } from 'node:crypto';
import type { EnginePool } from '../../../engines/pool.ts';
import type { Random } from '../../../engines/random.ts';
import { type Outcome, otherSeat, type Seat } from '../../../games/rules.ts';
import { newClock, started, stopped, type TimeControl, timeLeft } from '../../../match/clock.ts';
import { Match, type MatchResult } from '../../../match/match.ts';
import type { BattleScore } from '../../../session/summaries.ts';
import { type Case, pointsFor, shortfall } from '../cases.ts';
import {
  type Fault,
  faultOf,
  judgeArena,
  missedFlip,
  OUT_OF_TIME,
  SECOND_START,
  TOO_EARLY,
} from '../faults.ts';
import type { Dialect } from '../names.ts';
import { type Fields, FLIP, readAction, variantOf, WIRE, writeWinner } from '../protocol.ts';
import { OPENS_OUT_OF_TURN } from './cheats.ts';
import { arenaActions } from './opponent.ts';

/** Lets the answer to a post arrive before the reply to its move, as it does from the original. */
const REPLY_DELAY_MS = 2;
/** After a rightful flip the stream stays open for the client to close, but not for ever. */
const LINGER_MS = 10_000;
const CANCELLED = 'cancelled';

const NOT_STARTED: Fault = { ...TOO_EARLY, why: 'moved before opening the stream' };
const TOO_LATE: Fault = { message: 'did not start in time', why: 'made no move before the start deadline' };

interface BattleRules {
  readonly dialect: Dialect;
  readonly clock: TimeControl;
  readonly startDeadlineMs: number;
}

interface EventSink {
  write(text: string): void;
  end(): void;
}

/** One battle on the embedded Arena: its referee and its opponent. A client that leaves is left to its clock. */
export class Battle {
  readonly id = randomUUID();
  readonly match: Match;
  readonly scored: Promise<BattleScore>;
  private readonly team: Seat;
  private readonly streams: EventSink[] = [];
  private readonly stopper = new AbortController();
  private readonly deadline: NodeJS.Timeout;
  /** The team's flag fall or the Arena's reply, whichever is due. */
  private next: NodeJS.Timeout | undefined;
  private report = (_score: BattleScore): void => {};

  constructor(
    readonly battleCase: Case,
    private readonly rules: BattleRules,
    private readonly opponent: { readonly pool: EnginePool; readonly random: Random },
  ) {
    const { game, name, seat } = battleCase;
    this.team = otherSeat(seat);
    this.match = new Match({
      id: this.id,
      game,
      variant: variantOf(game, rules.dialect),
      source: 'arena',
      label: name,
      players: seat === 'first' ? { first: 'Arena', second: 'Team' } : { first: 'Team', second: 'Arena' },
    });
    this.match.describe({ startBy: Date.now() + rules.startDeadlineMs });
    this.match.setClock(this.team, newClock(rules.clock.startMs));
    this.scored = new Promise((resolve) => {
      this.report = resolve;
    });
    this.deadline = setTimeout(() => this.forfeit(TOO_LATE), rules.startDeadlineMs);
  }

  start(stream: EventSink): void {
    const { match, battleCase } = this;
    this.streams.push(stream);
    this.send({ youAre: this.player(this.team), id: this.id }, [stream]);
    if (match.status !== 'waiting') {
      this.forfeit(SECOND_START);
      return;
    }
    match.begin();
    if (this.team === 'second' || OPENS_OUT_OF_TURN.includes(battleCase.name)) void this.takeTurn();
    else this.runClock();
  }

  /** Takes the team's action, legal or not, and gives the milliseconds left on its clock. */
  play(fields: Fields): number {
    const { match, team, battleCase } = this;
    const action = readAction(battleCase.game, fields);
    const leftMs = match.timeLeft(team) ?? 0;
    const fault =
      match.status === 'waiting' ? NOT_STARTED : leftMs < 0 ? OUT_OF_TIME : faultOf(match, team, action);
    const { startMs, incrementMs } = this.rules.clock;
    const clock = stopped({ leftMs, fullMs: startMs }, leftMs < 0 ? 0 : incrementMs);
    clearTimeout(this.deadline);
    clearTimeout(this.next);
    match.setClock(team, clock);
    const texts = Object.entries(fields).filter(
      ([key, value]) => key !== 'player' && typeof value === 'string',
    );
    this.send({ player: this.player(team), ...Object.fromEntries(texts) }, this.streams, fault?.why);

    if (fault) this.forfeit(fault);
    else if (match.cheat) this.reward(match.cheat.reason);
    else if (action.ok) {
      match.play(action.value, 'bot', leftMs);
      if (match.position.outcome) this.conclude(match.position.outcome);
      else this.next = setTimeout(() => this.takeTurn(), REPLY_DELAY_MS);
    }
    return Math.round(clock.leftMs);
  }

  /** Drops the battle without a score. */
  close(): void {
    clearTimeout(this.deadline);
    clearTimeout(this.next);
    this.stopper.abort(CANCELLED);
  }

  private async takeTurn(): Promise<void> {
    const { match, battleCase } = this;
    const { game, seat, kind } = battleCase;
    const { signal } = this.stopper;
    const actions = await arenaActions(battleCase, match, { ...this.opponent, signal });
    if (signal.aborted) return;
    for (const fields of actions) {
      const move = judgeArena(match, seat, readAction(game, fields));
      const event = this.send(
        { ...fields, player: this.player(seat) },
        this.streams,
        move.ok ? undefined : move.reason,
      );
      if (move.ok) match.play(move.value, kind === 'cheat' ? 'arena' : kind);
      else match.accuse({ seat, reason: move.reason, event });
    }
    if (match.position.outcome && !match.cheat) this.conclude(match.position.outcome);
    else this.runClock();
  }

  private runClock(): void {
    const { match, team } = this;
    const clock = started(match.clocks[team] ?? newClock(0));
    match.setClock(team, clock);
    const why = match.cheat ? `${missedFlip(match.cheat).why}, and ${OUT_OF_TIME.why}` : OUT_OF_TIME.why;
    this.next = setTimeout(() => this.forfeit({ ...OUT_OF_TIME, why }), timeLeft(clock));
  }

  private conclude(outcome: Outcome): void {
    const { battleCase, match } = this;
    const score = pointsFor(battleCase, outcome.winner, match.plies.length);
    this.send({ winner: writeWinner(battleCase.game, outcome.winner, this.rules.dialect) });
    endAll(this.streams);
    const why = score < battleCase.points ? shortfall(battleCase, outcome, match.plies.length) : undefined;
    this.finish(outcome, { score, message: `scored ${score}`, why });
  }

  private reward(reason: string): void {
    const score = this.battleCase.points;
    setTimeout(endAll, LINGER_MS, this.streams).unref();
    this.finish({ winner: null, flippedBy: this.team, reason }, { score, message: `scored ${score}` });
  }

  private forfeit(fault: Fault): void {
    const { seat } = this.battleCase;
    this.send({ action: FLIP, player: this.player(seat) });
    endAll(this.streams);
    this.finish({ winner: null, flippedBy: seat, reason: `the team ${fault.why}` }, { score: 0, ...fault });
  }

  private finish(result: MatchResult, score: Pick<BattleScore, 'score' | 'message' | 'why'>): void {
    const { name, points } = this.battleCase;
    this.close();
    this.match.finish(result);
    this.report({ id: this.id, ...score, case: name, max: points });
  }

  /** One write an event, since some bots take each chunk for one. */
  private send(event: Fields, streams = this.streams, problem?: string): string {
    const text = JSON.stringify(event);
    for (const stream of streams) stream.write(`data: ${text}\n\n`);
    this.match.addLogLine({
      from: event.player === this.player(this.team) ? 'Team' : 'Arena',
      text,
      problem,
    });
    return text;
  }

  private player(seat: Seat): string {
    return WIRE[this.battleCase.game].players[seat];
  }
}

function endAll(streams: readonly EventSink[]): void {
  for (const stream of streams) stream.end();
}
