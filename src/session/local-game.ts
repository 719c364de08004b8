import { randomUUID } from 'node:crypto';
import { fail, OK, type Result } from '../common/result.ts';
import { FULL_STRENGTH } from '../engines/levels.ts';
import type { GameSetup } from '../games/games.ts';
import { otherSeat, type Seat } from '../games/rules.ts';
import { BUILT_IN_PLAYERS } from '../match/built-in-players.ts';
import { RESIGNED } from '../match/ending.ts';
import { runClocks } from '../match/game-clocks.ts';
import type { LocalSetup } from '../match/match.ts';
import { Match, type PlayerNames, type Ply } from '../match/match.ts';
import type { MoveSink } from '../match/player.ts';
import { SeatController, type SeatOptions } from '../match/seat-controller.ts';
import type { Session } from './session.ts';

export interface LocalGame extends LocalSetup, GameSetup {
  /** The names that the players had in an earlier game. */
  readonly players?: PlayerNames;
  /** Moves that are already made when it starts. */
  readonly opening?: readonly Ply[];
}

/** Starts and referees a game on this machine. */
export function startLocalGame(
  session: Pick<Session, 'matches' | 'seats' | 'lifetime'>,
  { game, variant, from, opening = [], players: names, ...local }: LocalGame,
  options: SeatOptions,
): Match {
  const { vs, seat, level, clock } = local;
  const players = names ?? playerNames(local);
  const match = new Match({ id: randomUUID(), game, variant, from, source: 'local', players, local });
  session.matches.add(match);
  match.begin();
  for (const { move, by, clockMs } of opening) match.play(move, by, clockMs);
  match.subscribe(({ type }) => {
    if (type === 'move' && match.position.outcome) match.finish(match.position.outcome);
  });
  if (match.position.outcome) match.finish(match.position.outcome);
  else if (clock) session.lifetime.onClose(runClocks(match, clock));

  const sinkOf = (own: Seat): MoveSink => ({
    send: (move, by) => match.play(move, by),
    undo: () => undo(match, local),
    resign: () => match.finish({ winner: otherSeat(own), reason: RESIGNED }),
    resignWarning: vs === 'human' ? `${players[own]} would lose this game` : undefined,
  });
  session.seats.add(SeatController.forPerson(match, seat, sinkOf(seat), options));
  const sink = sinkOf(otherSeat(seat));
  session.seats.add(
    vs === 'human'
      ? SeatController.forPerson(match, otherSeat(seat), sink, options)
      : SeatController.forPlayer(match, otherSeat(seat), sink, BUILT_IN_PLAYERS[vs]({ ...options, level })),
  );
  return match;
}

function playerNames({ vs, seat, level = FULL_STRENGTH }: LocalSetup): PlayerNames {
  if (vs === 'human') return { first: 'Player 1', second: 'Player 2' };
  const names = {
    baseline: 'Baseline',
    advanced: 'Advanced',
    engine: level < FULL_STRENGTH ? `Engine ${level}` : 'Engine',
  };
  return seat === 'first' ? { first: 'You', second: names[vs] } : { first: names[vs], second: 'You' };
}

/** Goes back to before the person's last move. */
function undo(match: Match, { vs, seat }: LocalSetup): Result {
  const last = match.plies.findLastIndex((_, ply) => vs === 'human' || match.turnAt(ply) === seat);
  if (last < 0) return fail('there is no move to take back');
  match.undo(last);
  return OK;
}
