import type { GameId } from '../games/rules.ts';

export interface BattleScore {
  readonly id: string;
  readonly score: number;
  /** The Arena's own words about the battle. */
  readonly message: string;
  /** The case's name and the most points that it gives, where they are known. */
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
  /** The tournament starts when this many players have joined. */
  readonly expected?: number;
  /** From 1; 0 in the lobby. */
  readonly round: number;
  readonly rounds: number;
  readonly gamesDone: number;
  readonly games: number;
  /** Best first; in the lobby, in the order of joining. */
  readonly standings: readonly Standing[];
}
