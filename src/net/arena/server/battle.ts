import { randomUUID } from 'node:crypto';
import { CANCELLED, sleepUnlessAborted } from '../../../common/abort.ts';
import type { JsonObject } from '../../../common/json.ts';
import type { EnginePool } from '../../../engines/pool.ts';
import type { Random } from '../../../engines/random.ts';
import { type Move, type Outcome, otherSeat, type Seat } from '../../../games/rules.ts';
import { type Cheat, cheatOf, type MatchResult } from '../../../match/causes.ts';
import type { TimeControl } from '../../../match/clock.ts';
import { Match } from '../../../match/match.ts';
import { Timekeeper } from '../../../match/timekeeper.ts';
import type { BattleScore } from '../../../session/summaries.ts';
import { type BattleCase, explainLostPoints, pointsFor } from '../cases.ts';
import { HABIT_WARNINGS, TeamConduct } from '../conduct.ts';
import {
  checkArenaAction,
  findTeamFault,
  lostByFault,
  OUT_OF_TIME,
  SECOND_START,
  type TeamFault,
  TOO_EARLY,
  wonByFlip,
} from '../faults.ts';
import type { Dialect } from '../names.ts';
import { FLIP, GAME_PROTOCOLS, readAction, readTeamAction, variantOf, writeWinner } from '../protocol.ts';
import { echoedFields, type TeamPost } from '../team-post.ts';
import { BattleStreams, type EventSink } from './battle-streams.ts';
import { arenaActions, underStrictWalls } from './opponent.ts';

/** Lets the response to a post arrive before the Arena's next move, as it does from the original server. */
const REPLY_DELAY_MS = 2;
/** About how long after the greeting the original server makes a move out of turn. */
const OPENING_CHEAT_DELAY_MS = 10;

const NOT_STARTED: TeamFault = { ...TOO_EARLY, why: 'moved before opening the stream' };
const MISSED_START: TeamFault = {
  cause: 'time',
  message: 'did not start in time',
  why: 'made no move before the start deadline',
};

interface BattleRules {
  readonly dialect: Dialect;
  readonly clock: TimeControl | 'off';
  readonly startDeadlineMs: number;
  /** After a rightful flip the team should close the stream. If it does not, we do after this long. */
  readonly closeDelayMs: number;
}

/**
 * Runs one battle on the embedded Arena, and plays the Arena's side. A team that disconnects loses on time. It shares
 * the referee's clock, but rules by itself: here an illegal move may stand, and is answered by a flip.
 */
export class Battle {
  readonly id = randomUUID();
  readonly match: Match;
  /** Resolves when the battle ends. */
  readonly scored: Promise<BattleScore>;
  /** Set when the battle ends. */
  score: BattleScore | undefined;
  readonly conduct = new TeamConduct(this.id);
  readonly streams = new BattleStreams(() => this.conduct.onStreamClosed());
  /** The stream's first event. */
  readonly greeting: string;
  /** Called if the team still reads the stream when we close it, long after its flip. */
  onStreamLeftOpen: (() => void) | undefined;
  /** Gives the least time that each of the Arena's turns takes, so that its speed tells a person nothing. */
  pace: (() => number) | undefined;
  private readonly teamSeat: Seat;
  private startedAt = 0;
  private readonly abortController = new AbortController();
  private readonly startTimer: NodeJS.Timeout | undefined;
  private readonly clock: Timekeeper;
  private replyTimer: NodeJS.Timeout | undefined;
  private resolveScore = (_score: BattleScore): void => {};

  constructor(
    readonly battleCase: BattleCase,
    private readonly rules: BattleRules,
    private readonly opponent: { readonly pool: EnginePool; readonly random: Random },
  ) {
    const { game, name, seat } = battleCase;
    this.teamSeat = otherSeat(seat);
    this.greeting = JSON.stringify({ youAre: this.playerName(this.teamSeat), id: this.id });
    this.match = new Match({
      id: this.id,
      game,
      variant: variantOf(game, rules.dialect),
      source: 'arena',
      case: name,
      arenaSeat: seat,
      players: seat === 'first' ? { first: 'Arena', second: 'Team' } : { first: 'Team', second: 'Arena' },
    });
    const limitOf = () => (rules.clock === 'off' ? undefined : rules.clock);
    this.clock = new Timekeeper(this.match, limitOf, () => this.forfeitForSilence(OUT_OF_TIME));
    this.clock.reset(this.teamSeat);
    this.scored = new Promise((resolve) => {
      this.resolveScore = resolve;
    });
    if (!Number.isFinite(rules.startDeadlineMs)) return;
    this.match.describe({ startBy: Date.now() + rules.startDeadlineMs });
    this.startTimer = setTimeout(() => this.forfeitForSilence(MISSED_START), rules.startDeadlineMs);
  }

  /** Opening the stream again forfeits, but only once a move has been made. */
  start(stream: EventSink): void {
    if (!this.pace || this.match.status !== 'waiting') this.greet(stream);
    // The greeting waits for the Arena's first move, or the team would be seen to be on turn before a false one.
    else void this.think(this.isArenaFirst).then((opening) => opening && this.greet(stream, opening));
  }

  private get isArenaFirst(): boolean {
    return this.teamSeat === 'second' || this.battleCase.cheat === 'opens-out-of-turn';
  }

  private greet(stream: EventSink, opening?: readonly JsonObject[]): void {
    const { match, isArenaFirst } = this;
    const isOriginal = this.rules.dialect === 'original';
    this.streams.add(stream, this.greeting);
    this.conduct.onStreamOpened();
    match.addLogLine({ from: 'Arena', text: this.greeting });
    if (match.status !== 'waiting') {
      if (isArenaFirst || match.plies.length > 0) this.forfeit(SECOND_START);
      return;
    }
    this.startedAt = performance.now();
    match.begin();
    if (isArenaFirst && isOriginal) this.streams.hold(OPENING_CHEAT_DELAY_MS);
    if (isArenaFirst) void this.takeTurn(opening);
    // The original server starts the clock with the first event after the greeting.
    else if (!isOriginal) this.clock.start(this.teamSeat);
  }

  /** Takes the team's action, legal or not, and gives the milliseconds left on its clock. */
  play(
    fields: JsonObject,
    action: TeamPost['action'] = readTeamAction(this.battleCase.game, fields, this.rules.dialect),
  ): number {
    const { match, teamSeat } = this;
    const leftMs = this.clock.leftMs(teamSeat) ?? 0;
    const fault =
      match.status === 'waiting'
        ? NOT_STARTED
        : leftMs < 0
          ? OUT_OF_TIME
          : findTeamFault(match, teamSeat, action);
    this.clock.stop();
    clearTimeout(this.startTimer);
    clearTimeout(this.replyTimer);
    this.conduct.onPostAccepted();
    this.send({ player: this.playerName(teamSeat), ...echoedFields(fields, this.rules.dialect) }, fault?.why);

    if (fault) this.forfeit(fault);
    else if (match.cheat) this.finishWithRightfulFlip(match.cheat);
    else if (action.ok) {
      if (this.rules.dialect === 'standard') this.warnOfHabits(action.value);
      match.play(action.value, 'bot', leftMs);
      this.clock.reset(teamSeat);
      if (match.position.outcome) this.finishWithOutcome(match.position.outcome);
      else this.replyTimer = setTimeout(() => this.takeTurn(), REPLY_DELAY_MS);
    }
    const { clock } = this.rules;
    return Math.round(clock === 'off' || leftMs < 0 ? leftMs : leftMs + clock.incrementMs);
  }

  /** Ends the battle of a team that has stopped playing it. The reason starts with the first cause that is known. */
  forfeitForSilence(fault: TeamFault): void {
    if (!this.match.result) this.forfeit({ ...fault, why: this.conduct.explain(this.match, fault.why) });
  }

  /** Drops the battle without a score. */
  close(): void {
    this.clock.stop();
    clearTimeout(this.startTimer);
    clearTimeout(this.replyTimer);
    this.abortController.abort(CANCELLED);
  }

  /** Checks a legal move that the team is about to make. */
  private warnOfHabits(move: Move): void {
    const { position } = this.match;
    if (position.ply === 0 && performance.now() - this.startedAt < OPENING_CHEAT_DELAY_MS)
      this.conduct.warn(HABIT_WARNINGS.instantOpening);
    if (!underStrictWalls(position).play(move).ok) this.conduct.warn(HABIT_WARNINGS.refusedWall(move));
  }

  /** The events that the Arena will send. Undefined if the battle has ended meanwhile. */
  private async think(isItsTurn = true): Promise<JsonObject[] | undefined> {
    const { signal } = this.abortController;
    const paced = this.pace && sleepUnlessAborted(this.pace(), signal);
    const isDisguised = this.pace !== undefined;
    const actions = isItsTurn
      ? await arenaActions(this.battleCase, this.match, { ...this.opponent, signal, isDisguised })
      : [];
    await paced;
    return signal.aborted ? undefined : actions;
  }

  private async takeTurn(prepared?: readonly JsonObject[]): Promise<void> {
    const { match } = this;
    const { game, seat, kind } = this.battleCase;
    const actions = prepared ?? (await this.think());
    if (!actions) return;
    for (const fields of actions) {
      const move = checkArenaAction(match, seat, readAction(game, fields));
      const problem = move.ok ? undefined : move.reason;
      const event = this.send({ ...fields, player: this.playerName(seat) }, problem);
      if (move.ok) match.play(move.value, kind === 'cheat' ? 'arena' : kind);
      else match.accuse(cheatOf(seat, move, event));
    }
    if (match.position.outcome && !match.cheat) this.finishWithOutcome(match.position.outcome);
    else this.clock.start(this.teamSeat);
  }

  private finishWithOutcome(outcome: Outcome): void {
    const { battleCase, match } = this;
    const score = pointsFor(battleCase, outcome.winner, match.plies.length);
    this.send({ winner: writeWinner(battleCase.game, outcome.winner, this.rules.dialect) });
    this.streams.end();
    const why =
      score < battleCase.points ? explainLostPoints(battleCase, outcome, match.plies.length) : undefined;
    this.finish(outcome, { score, message: `scored ${score}`, why });
  }

  private finishWithRightfulFlip(cheat: Cheat): void {
    const score = this.battleCase.points;
    setTimeout(() => {
      if (this.streams.isOpen) this.onStreamLeftOpen?.();
      this.streams.end();
    }, this.rules.closeDelayMs).unref();
    this.finish(wonByFlip(cheat), { score, message: `scored ${score}` });
  }

  private forfeit(fault: TeamFault): void {
    const { seat } = this.battleCase;
    this.send({ action: FLIP, player: this.playerName(seat) });
    this.streams.end();
    const { message, why } = fault;
    this.finish(lostByFault(this.match, this.teamSeat, 'the team', fault), { score: 0, message, why });
  }

  private finish(result: MatchResult, score: Pick<BattleScore, 'score' | 'message' | 'why'>): void {
    const { name, points } = this.battleCase;
    this.close();
    this.match.setPoints({ score: score.score, max: points });
    this.score = { id: this.id, ...score, case: name, max: points };
    this.match.finish(result);
    this.resolveScore(this.score);
  }

  private send(event: JsonObject, problem?: string): string {
    const text = JSON.stringify(event);
    this.streams.send(text);
    const from = event.player === this.playerName(this.teamSeat) ? 'Team' : 'Arena';
    this.match.addLogLine({ from, text, problem });
    return text;
  }

  private playerName(seat: Seat): string {
    return GAME_PROTOCOLS[this.battleCase.game].players[seat];
  }
}
