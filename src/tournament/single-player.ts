// A player of `match` outside any tournament: as a person's opponent, or asked about one position after another.

import { randomUUID } from 'node:crypto';
import { moveMsOf, type PlayerCopy } from '../bots/player-kind.ts';
import { fail, OK, ok, type Result, usageFailure } from '../common/result.ts';
import { baselineMove } from '../engines/opponents.ts';
import { seededRandom } from '../engines/random.ts';
import { type GameHistory, type GameSetup, positionAfter, usualSpelling } from '../games/games.ts';
import type { GameId, Move, Seat } from '../games/rules.ts';
import { diagnosisLines, type MatchResult } from '../match/causes.ts';
import type { TimeControl } from '../match/clock.ts';
import { Match } from '../match/match.ts';
import type { Turn } from '../match/player.ts';
import { Referee, type SeatOccupant } from '../match/referee.ts';
import type { Session } from '../session/session.ts';
import type { PlayerSpec } from './competitor.ts';
import { MoveTimer } from './conduct.ts';
import { RUNNER_DEFAULTS } from './settings.ts';

export interface PlayerTimes {
  readonly moveMs?: number;
  readonly clock?: TimeControl;
  readonly startMs?: number;
}

/** A legal move, or else why none came. `diagnosis` has lines such as "Likely cause: …". */
export type PlayerAnswer =
  | { readonly move: Move }
  | { readonly move?: undefined; readonly fault: string; readonly diagnosis: readonly string[] };

export const checkTakesPosition = ({ kind, name, player }: PlayerSpec): Result =>
  kind.openings === 'never'
    ? usageFailure(
        `${name} cannot start from a position: the protocol of ${player}: players begins every game on the empty board`,
      )
    : OK;

/** Ends the game as soon as it is to move, so that the asked player is told of an ending as after any game. */
const GIVES_UP: SeatOccupant = {
  kind: 'player',
  player: { mover: 'unknown', chooseMove: async () => fail('resigned') },
};
const TRIAL = { plies: 42, ms: 2000 };

/** Plays as baseline does, and gives up once a trial has gone on long enough. */
function trialOpponent(): SeatOccupant {
  const [random, endsAt] = [seededRandom(1), performance.now() + TRIAL.ms];
  const chooseMove = async ({ match }: Turn) =>
    match.plies.length < TRIAL.plies && performance.now() < endsAt
      ? ok(baselineMove(match.position, random))
      : fail('resigned');
  return { kind: 'player', player: { mover: 'baseline', chooseMove } };
}

/** How a short game went. */
interface Trial {
  readonly result?: MatchResult;
  /** How long the player took to get ready, and over its slowest move. */
  readonly readyMs: number;
  readonly worstMs: number;
  /** In an event, it would have lost on time. */
  readonly isLate: boolean;
}

const NOT_LISTED = { matches: { add() {} }, seats: { add() {} } };

/** One copy of a player, which is started when it is first needed, and stopped with the session. */
export class SinglePlayer {
  private readonly copy: PlayerCopy;
  private readonly moveMs: number;
  private readonly clock: TimeControl | undefined;

  constructor(
    session: Session,
    private readonly spec: PlayerSpec,
    game: GameId,
    { moveMs, clock, startMs = RUNNER_DEFAULTS.startMs }: PlayerTimes,
  ) {
    this.moveMs = moveMsOf(spec.kind, { moveMs, clock }) ?? RUNNER_DEFAULTS.moveMs;
    this.clock = clock;
    const notify = (text: string) => session.notices.add(text);
    this.copy = spec.kind.createCopy({ ...spec, session, game, moveMs: this.moveMs, clock, startMs, notify });
  }

  /** Gets ready for a match that has not begun. It fails if the program cannot be started. */
  async takeSeat(match: Match, opening: readonly Move[] = [], seed = 0): Promise<Result<SeatOccupant>> {
    const prepared = await this.copy.prepare({ match, opening, seed });
    if (!prepared.ok) return prepared;
    const occupant = prepared.value;
    if (occupant.kind !== 'absent') return ok({ moveMs: this.moveMs, ...occupant });
    return fail(occupant.diagnosis?.likelyCause ?? `${this.spec.name} did not start the game`);
  }

  newMatch(setup: GameSetup, seat: Seat): Match {
    const players = { first: 'tableflip', second: 'tableflip', [seat]: this.spec.name };
    return new Match({ ...setup, id: randomUUID(), source: 'tournament', players });
  }

  /** Plays a short game, in which a move may take `extraMs` too long. It fails if the program cannot be started. */
  async playTrial(setup: GameSetup, seat: Seat, extraMs: number): Promise<Result<Trial>> {
    const variant = { ...setup.variant, ...this.spec.kind.variant?.(setup.game) };
    const [match, startedAt] = [this.newMatch({ ...setup, variant }, seat), performance.now()];
    const seated = await this.takeSeat(match);
    if (!seated.ok) return seated;
    const readyMs = performance.now() - startedAt;
    const { moveMs = this.moveMs, overtimeMs = 0 } = seated.value;
    const [timer, opponent] = [new MoveTimer(match), trialOpponent()];
    const occupants = {
      first: opponent,
      second: opponent,
      [seat]: { ...seated.value, overtimeMs: overtimeMs + extraMs },
    };
    const { clock } = this;
    await new Referee(NOT_LISTED, { match, occupants, clock }).play();
    const { worstMs } = timer.finish()[seat];
    const isLate = clock
      ? match.plies.some(({ clockMs = 0 }, ply) => match.turnAt(ply) === seat && clockMs < -overtimeMs)
      : worstMs > moveMs + overtimeMs;
    return ok({ result: match.result, readyMs, worstMs, isLate });
  }

  /** Its move after these, under a match's own rules for time and legality. It fails if the program cannot be started. */
  async ask({ moves: opening, ...setup }: GameHistory): Promise<Result<PlayerAnswer>> {
    const position = positionAfter({ ...setup, moves: opening });
    const { turn } = position;
    const match = this.newMatch(setup, turn);
    const seated = await this.takeSeat(match, opening);
    if (!seated.ok) return seated;
    const occupants = { first: GIVES_UP, second: GIVES_UP, [turn]: seated.value };
    await new Referee(NOT_LISTED, { match, occupants, opening }).play();
    const move = match.moves[opening.length];
    const { detail = 'gave no move', forfeit } = match.result ?? {};
    return ok(
      move ? { move: usualSpelling(move, position) } : { fault: detail, diagnosis: diagnosisLines(forfeit) },
    );
  }
}
