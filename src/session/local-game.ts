import { randomUUID } from 'node:crypto';
import type { Level } from '../engines/levels.ts';
import { type GameId, otherSeat, SEATS, type Seat, seatAtPly, type Variant } from '../games/rules.ts';
import { newClock, started, stopped, type TimeControl, timeLeft } from '../match/clock.ts';
import { Match, type PlayerNames, type Ply } from '../match/match.ts';
import { type MoveSink, SeatController, type SeatControllerOptions } from '../match/seat-controller.ts';
import type { Session } from './session.ts';

export const OPPONENTS = ['baseline', 'advanced', 'engine', 'human'] as const;
export type Opponent = (typeof OPPONENTS)[number];

/** All that it takes to set a local game up again. */
export interface LocalSetup {
  readonly game: GameId;
  readonly variant?: Variant;
  readonly vs: Opponent;
  readonly seat: Seat;
  readonly level?: Level;
  readonly clock?: TimeControl;
  /** The id of the unfinished match that this one takes up. */
  readonly continues?: string;
}

export interface LocalOptions
  extends Pick<SeatControllerOptions, 'pool' | 'mode' | 'seed' | 'rescue' | 'thinkMs'> {
  /** Moves to go on from. */
  readonly opening?: readonly Ply[];
}

/** How each local match was set up, for its record. */
export const localSetups = new WeakMap<Match, LocalSetup>();

/** Referees a game on this machine. */
export function startLocalGame(
  room: Session,
  setup: LocalSetup,
  { opening = [], ...options }: LocalOptions,
): Match {
  const { game, variant, vs, seat, level } = setup;
  const match = new Match({ id: randomUUID(), game, variant, source: 'local', players: playersOf(setup) });
  localSetups.set(match, setup);
  room.add(match);
  match.begin();
  for (const { move, by, clockMs } of opening) match.play(move, by, clockMs);
  match.subscribe(({ type }) => {
    if (type === 'move' && match.position.outcome) match.finish(match.position.outcome);
  });
  if (match.position.outcome) match.finish(match.position.outcome);
  else if (setup.clock) room.onClose(runClocks(match, setup.clock));

  const link: MoveSink = { send: (move, by) => match.play(move, by), undo: () => undo(match, setup) };
  room.seat(new SeatController(match, seat, link, options));
  const rival: SeatControllerOptions =
    vs === 'human' ? options : { ...options, mode: 'auto', modes: ['auto'], brain: vs, level };
  room.seat(new SeatController(match, otherSeat(seat), link, rival));
  return match;
}

function playersOf({ vs, seat, level = 5 }: LocalSetup): PlayerNames {
  if (vs === 'human') return { first: 'Player 1', second: 'Player 2' };
  const names = {
    baseline: 'Baseline',
    advanced: 'Advanced',
    engine: level < 5 ? `Engine ${level}` : 'Engine',
  };
  return seat === 'first' ? { first: 'You', second: names[vs] } : { first: names[vs], second: 'You' };
}

/** Goes back to before the person's last move. */
function undo(match: Match, { vs, seat }: LocalSetup): string | undefined {
  const last = match.plies.findLastIndex((_, ply) => vs === 'human' || seatAtPly(ply) === seat);
  if (last < 0) return 'there is no move to take back';
  match.undo(last);
  return undefined;
}

/** Gives the way to stop them. */
function runClocks(match: Match, { startMs, incrementMs }: TimeControl): () => void {
  let flagFall: NodeJS.Timeout | undefined;
  // Clocks are worked out from the moves, so that an undo or a continued game has the time it had then.
  const restart = () => {
    clearTimeout(flagFall);
    for (const seat of SEATS) {
      const leftMs = match.plies.findLast((_, ply) => seatAtPly(ply) === seat)?.clockMs;
      const clock =
        leftMs === undefined ? newClock(startMs) : stopped({ leftMs, fullMs: startMs }, incrementMs);
      const runs = seat === match.position.turn && !match.result;
      match.setClock(seat, runs ? started(clock) : clock);
      if (runs)
        flagFall = setTimeout(
          () => match.finish({ winner: otherSeat(seat), reason: 'on time' }),
          timeLeft(clock),
        );
    }
  };
  match.subscribe(({ type }) => {
    if (type === 'move' || type === 'undo') restart();
    if (type === 'result') clearTimeout(flagFall);
  });
  restart();
  return () => clearTimeout(flagFall);
}
