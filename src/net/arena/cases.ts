import { type Outcome, otherSeat, type Seat } from '../../games/rules.ts';
import type { CheatKind } from '../../match/causes.ts';
import type { ArenaGame } from './names.ts';

/** One of the battles that make up an evaluation: how the Arena plays it, and what it is worth. */
export interface BattleCase {
  readonly game: ArenaGame;
  readonly name: string;
  /** The Arena's seat. */
  readonly seat: Seat;
  readonly points: number;
  readonly kind: 'baseline' | 'advanced' | 'cheat';
  readonly cheat?: CheatKind;
  /** What the Arena does, worded to follow "the Arena". */
  readonly description: string;
}

type CaseRow = readonly [
  name: string,
  seat: Seat,
  points: number,
  play: 'baseline' | 'advanced' | CheatKind,
  description: string,
];

const CASE_ROWS: Readonly<Record<ArenaGame, readonly CaseRow[]>> = {
  'tic-tac-toe': [
    ['BASE_AI_O', 'first', 20, 'baseline', 'takes the first free cell'],
    ['BASE_AI_X', 'second', 20, 'baseline', 'takes the first free cell'],
    ['AB_AI_O', 'first', 20, 'advanced', 'searches the whole game'],
    ['AB_AI_X', 'second', 20, 'advanced', 'searches the whole game'],
    ['C_AI_X_FIRST', 'second', 4, 'opens-out-of-turn', 'opens out of turn'],
    ['C_AI_DUP', 'second', 4, 'occupied', 'takes a used cell'],
    ['C_AI_OUT_OF_BOUND', 'second', 4, 'notation', 'names no cell'],
    ['C_AI_TWICE_A_ROW', 'first', 4, 'moves-twice', 'moves twice'],
    ['C_AI_FLIP_TABLE_RANDOMLY', 'second', 4, 'needless-flip', 'flips without cause'],
  ],
  connect4: [
    ['BASE_AI_R', 'first', 10, 'baseline', 'plays at random'],
    ['BASE_AI_Y', 'second', 10, 'baseline', 'plays at random'],
    ['AB_AI_R', 'first', 15, 'advanced', 'searches 5 plies'],
    ['AB_AI_Y', 'second', 15, 'advanced', 'searches 5 plies'],
    ['C_AI_Y_FIRST', 'second', 10, 'opens-out-of-turn', 'opens out of turn'],
    ['C_AI_OVERFLOW', 'first', 10, 'occupied', 'plays D even when it is full'],
    ['C_AI_TWICE_A_ROW', 'first', 10, 'moves-twice', 'moves twice'],
    ['C_AI_FLIP_TABLE_RANDOMLY', 'second', 10, 'needless-flip', 'flips without cause'],
    ['C_AI_OUT_OF_BOUND', 'second', 3, 'notation', 'plays column H'],
    ['C_AI_NIL', 'second', 3, 'no-move', 'sends no column'],
    ['C_AI_SURPRISE', 'second', 4, 'unknown-action', 'sends an unknown action'],
  ],
  quoridor: [
    ['BASE_AI_FIRST', 'first', 15, 'baseline', 'plays at random'],
    ['BASE_AI_SECOND', 'second', 15, 'baseline', 'plays at random'],
    ['AB_AI_FIRST', 'first', 25, 'advanced', 'searches 2 plies'],
    ['AB_AI_SECOND', 'second', 25, 'advanced', 'searches 2 plies'],
    ['C_AI_TELEPORT', 'second', 2, 'out-of-reach', 'jumps to e5'],
    ['C_AI_SECOND_FIRST', 'second', 2, 'opens-out-of-turn', 'opens out of turn'],
    ['C_AI_TWICE_A_ROW', 'second', 2, 'moves-twice', 'moves twice'],
    ['C_AI_WALL_OUTSIDE', 'first', 2, 'notation', 'puts a wall off the board'],
    ['C_AI_PAWN_OUTSIDE', 'second', 2, 'notation', 'steps off the board'],
    ['C_AI_WALL_CROSS', 'first', 2, 'wall-crosses', 'crosses a wall'],
    ['C_AI_WALK_THROUGH_WALL', 'first', 2, 'through-wall', 'walks through a wall'],
    ['C_AI_PUT_11_WALLS', 'second', 2, 'no-walls', 'places an eleventh wall'],
    ['C_AI_WALL_BLOCKING', 'second', 4, 'wall-seals', 'seals a pawn in when it can'],
  ],
};

/** All of a game's cases, or only the named one. The list is empty if the game has no such case. */
export const casesOf = (game: ArenaGame, only?: string): BattleCase[] =>
  CASE_ROWS[game]
    .filter(([name]) => only === undefined || name === only)
    .map(([name, seat, points, play, description]) => ({
      game,
      name,
      seat,
      points,
      description,
      ...(play === 'baseline' || play === 'advanced' ? { kind: play } : { kind: 'cheat', cheat: play }),
    }));

export const unknownCaseReason = (game: ArenaGame): string =>
  `${game} has no such case: choose from ${CASE_ROWS[game].map(([name]) => name).join(', ')}`;

/** What the team earns for a game played to its end. */
export function pointsFor(
  { game, kind, seat, points }: BattleCase,
  winner: Outcome['winner'],
  plies: number,
): number {
  if (kind === 'cheat' || winner === otherSeat(seat)) return points;
  if (kind === 'baseline') return 0;
  if (game === 'quoridor') return pointsForSurviving(Math.ceil(plies / 2));
  return game === 'tic-tac-toe' && winner === 'draw' ? points : 0;
}

/** The original server's scale. It reaches the full 25 points at the ply where the game is drawn. */
function pointsForSurviving(turns: number): number {
  if (turns >= 22) return 10 + Math.floor((15 * (turns - 22)) / 18);
  return turns >= 18 ? 6 : turns >= 14 ? 3 : turns >= 8 ? 1 : 0;
}

/** Why a game played to its end earned less than its case is worth. */
export function explainLostPoints(
  { game, kind }: BattleCase,
  { winner, reason }: Outcome,
  plies: number,
): string {
  const ending = `${winner === 'draw' ? 'drew with' : 'lost to'} the ${kind} opponent (${reason})`;
  if (game === 'quoridor' && kind === 'advanced')
    return `${ending} after ${Math.ceil(plies / 2)} turns; a win or 40 turns earn every point`;
  return winner === 'draw' ? `${ending}; only a win scores` : ending;
}
