import type { GameId } from '../games/rules.ts';
import type { ForfeitCause } from '../match/causes.ts';

/** A line below a scorecard's battles. */
export interface ScorecardNote {
  readonly label: 'Refused' | 'Warning';
  readonly text: string;
}

/** A request without its battle's id, so that the same request in other battles reads the same. */
export const withoutBattleId = (request: string, id: string | undefined): string =>
  id ? request.replace(encodeURIComponent(id), '<id>') : request;

function counted(entries: readonly (readonly [text: string, count: number])[], unit: string): string[] {
  const counts = new Map<string, number>();
  for (const [text, count] of entries) counts.set(text, (counts.get(text) ?? 0) + count);
  return [...counts].map(([text, count]) => (count > 1 ? `${text} (${count} ${unit})` : text));
}

/** The refused requests and the warnings, each said once however many battles it concerns. */
export function scorecardNotes({ battles, refused = [] }: Scorecard): ScorecardNote[] {
  const refusals = refused.map(({ request, status, reason, count, battle }) => {
    const general = withoutBattleId(request, battle);
    return [`${general} got ${status}: ${reason}`, count] as const;
  });
  const warnings = battles.flatMap(({ warnings = [] }) => warnings.map((text) => [text, 1] as const));
  return [
    ...counted(refusals, 'times').map((text) => ({ label: 'Refused' as const, text })),
    ...counted(warnings, 'battles').map((text) => ({ label: 'Warning' as const, text })),
  ];
}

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
