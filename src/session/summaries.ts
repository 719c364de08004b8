import type { GameId } from '../games/rules.ts';

export interface BattleScore {
  readonly id: string;
  readonly score: number;
  /** The Arena's own line. */
  readonly message: string;
  /** The case and its worth, where the Arena lets them be known. */
  readonly case?: string;
  readonly max?: number;
  /** In plain words, why points were lost. */
  readonly why?: string;
}

export interface Scorecard {
  readonly game: GameId;
  readonly score: number;
  readonly max: number;
  readonly battles: readonly BattleScore[];
}

export interface Standing {
  readonly name: string;
  readonly score: number;
  readonly wins: number;
  readonly draws: number;
  readonly losses: number;
  readonly connected: boolean;
  /** Points taken from each player, in the order of the standings; null where they have not met. */
  readonly against: readonly (number | null)[];
}

export interface TournamentView {
  readonly phase: 'lobby' | 'playing' | 'finished';
  /** How many players start it by themselves. */
  readonly expected?: number;
  /** From 1; 0 in the lobby. */
  readonly round: number;
  readonly rounds: number;
  readonly gamesDone: number;
  readonly games: number;
  /** Best first; in the lobby, in the order of joining. */
  readonly standings: readonly Standing[];
}
