import type { GameId } from '../games/rules.ts';
import type { ForfeitCause } from '../match/forfeit.ts';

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
  /** Sentences about habits that the original server punishes. */
  readonly warnings?: readonly string[];
  /** The file that has a lost battle. */
  readonly record?: string;
}

/** A request that an Arena refused. */
export interface RefusedRequest {
  /** The method and the path. */
  readonly request: string;
  readonly status: number;
  readonly reason: string;
  readonly count: number;
  /** The id of the battle that it was for, unless it named none. */
  readonly battle?: string;
}

export interface Scorecard {
  readonly game: GameId;
  readonly score: number;
  readonly max: number;
  readonly battles: readonly BattleScore[];
  readonly refused?: readonly RefusedRequest[];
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
  /** Its rating against the field's mean, with the 95% interval. Absent until it is rated. */
  readonly elo?: number;
  readonly eloLow?: number;
  readonly eloHigh?: number;
  /** How many of its losses were forfeits. An older server's feed has neither this nor `conduct`. */
  readonly forfeits?: number;
  readonly conduct?: Conduct;
  /** In how many games a person stepped in for it, if any. */
  readonly helped?: number;
  readonly helpedGames?: readonly HelpedGame[];
}

/** A game in which a person stepped in for a bot. */
export interface HelpedGame {
  readonly opponent: string;
  /** Which game between the two, from 1. */
  readonly game: number;
}

export interface Conduct {
  readonly forfeits: Readonly<Partial<Record<ForfeitCause, number>>>;
  /** The time for a move. Absent until one has been timed. */
  readonly meanMs?: number;
  readonly worstMs?: number;
}

/** Everyone's points after one round, in the order of the current standings. */
export interface RoundScores {
  readonly round: number;
  readonly scores: readonly number[];
}

/** Two players head to head, from the side of the first. */
export interface DuelSummary {
  readonly players: readonly [string, string];
  readonly wins: number;
  readonly draws: number;
  readonly losses: number;
  /** Pairs of games with two losses, a loss and a draw, an even score, a win and a draw, and two wins. */
  readonly pairs: readonly number[];
  /** The lead and its 95% interval. Null is infinite, as after a sweep. */
  readonly elo: number | null;
  readonly eloLow: number | null;
  readonly eloHigh: number | null;
  /** The likelihood of superiority. */
  readonly los: number;
  /** The hypotheses of the sequential test, its log-likelihood ratio, and the hypothesis that it has accepted. */
  readonly sprt?: { readonly elo0: number; readonly elo1: number };
  readonly llr?: number;
  readonly verdict: 'H0' | 'H1' | null;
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
  /** The finished rounds, oldest first. Of more than 32, evenly spaced ones. */
  readonly history?: readonly RoundScores[];
  /** How many games repeated an earlier one move for move. */
  readonly repeatedGames?: number;
  /** Present in a match of two players. */
  readonly duel?: DuelSummary;
  /** Plain sentences on what the results show, or that they show nothing yet. */
  readonly conclusion?: string;
}
