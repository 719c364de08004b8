import { randomUUID } from 'node:crypto';
import { FULL_STRENGTH } from '../engines/levels.ts';
import type { GameSetup } from '../games/games.ts';
import type { Seat } from '../games/rules.ts';
import { BUILT_IN_PLAYERS } from '../match/built-in-players.ts';
import type { HelpKind, LocalSetup } from '../match/match.ts';
import { Match, type PlayerNames, type Ply } from '../match/match.ts';
import { Referee, type SeatOccupant } from '../match/referee.ts';
import type { SeatOptions } from '../match/seat-controller.ts';
import type { Session } from './session.ts';

export interface LocalGame extends LocalSetup, GameSetup {
  /** The names that the players had in an earlier game. */
  readonly players?: PlayerNames;
  /** Moves that are already made when it starts. */
  readonly opening?: readonly Ply[];
  /** The help that the person had in the game that this one continues. */
  readonly help?: readonly HelpKind[];
  /** Whether the game is printed, where programs know the opponent as "Engine 2" and not as "Level 2". */
  readonly isPrinted?: boolean;
}

/** Starts a game on this machine. */
export function startLocalGame(
  session: Pick<Session, 'matches' | 'seats' | 'lifetime'>,
  { game, variant, from, opening = [], players: names, help, isPrinted, ...given }: LocalGame,
  options: SeatOptions,
): Match {
  const { vs, seat, clock, continues } = given;
  const local = {
    ...given,
    level: vs === 'engine' ? (given.level ?? FULL_STRENGTH) : undefined,
    playsOn: continues ? given.playsOn : opening.length > 0 || undefined,
  };
  const level = local.strength ?? local.level;
  const players = names ?? playerNames(local, isPrinted);
  const match = new Match({ id: randomUUID(), game, variant, from, source: 'local', players, local, help });
  const occupantOf = (each: Seat): SeatOccupant =>
    vs === 'human' || each === seat
      ? { kind: 'person', options }
      : { kind: 'player', player: BUILT_IN_PLAYERS[vs]({ ...options, level }) };
  const occupants = { first: occupantOf('first'), second: occupantOf('second') };
  const referee = new Referee(session, { match, occupants, clock, opening, isFriendly: true });
  session.lifetime.onStop(() => referee.stop());
  void referee.play();
  return match;
}

/** The computer's side of a match, to play on against. Where the computer had none, it is the full engine. */
export function sameOpponent({ local }: Match): Pick<LocalSetup, 'vs' | 'level' | 'strength'> {
  if (local?.vs === 'baseline' || local?.vs === 'advanced') return { vs: local.vs };
  return { vs: 'engine', level: local?.level ?? FULL_STRENGTH, strength: local?.strength };
}

function playerNames(
  { vs, seat, level = FULL_STRENGTH, strength = level }: LocalSetup,
  isPrinted = false,
): PlayerNames {
  if (vs === 'human') return { first: 'Player 1', second: 'Player 2' };
  const printed = strength < FULL_STRENGTH ? `Engine ${strength}` : 'Engine';
  const names = {
    baseline: 'Baseline',
    advanced: 'Advanced',
    engine: isPrinted ? printed : `Level ${strength}`,
  };
  return seat === 'first' ? { first: 'You', second: names[vs] } : { first: names[vs], second: 'You' };
}
