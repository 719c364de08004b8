import { roundTo, sum } from '../common/numbers.ts';
import type { DuelSummary } from '../session/summaries.ts';
import type { JournalResult } from './journal-format.ts';
import { isDuelLeadClear } from './significance.ts';
import { estimateElo, logLikelihoodRatio, type SprtHypotheses, sprtVerdict } from './statistics.ts';

/** Counts a duel's pairs of games by player 0's score. The two games of a pair share an opening and swap seats. */
export class PairCounter {
  readonly counts: number[];
  /** Player 0's half points in the pairs of which one game is done. */
  private readonly halves = new Map<number, number>();

  constructor(counts: readonly number[] = [0, 0, 0, 0, 0]) {
    this.counts = [...counts];
  }

  copy(): PairCounter {
    const copy = new PairCounter(this.counts);
    for (const [pair, halfPoints] of this.halves) copy.halves.set(pair, halfPoints);
    return copy;
  }

  add({ first, game, winner }: Pick<JournalResult, 'first' | 'game' | 'winner'>): void {
    const [seat, pair] = [first === 0 ? 'first' : 'second', Math.ceil(game / 2)];
    const halfPoints = winner === seat ? 2 : winner === 'draw' || winner === null ? 1 : 0;
    const earlier = this.halves.get(pair);
    if (earlier === undefined) this.halves.set(pair, halfPoints);
    else {
      this.halves.delete(pair);
      this.counts[earlier + halfPoints] = (this.counts[earlier + halfPoints] ?? 0) + 1;
    }
  }
}

interface DuelOptions {
  readonly players: readonly [string, string];
  /** False for an odd number of games, which are then rated one by one. */
  readonly isPaired: boolean;
  readonly sprt?: SprtHypotheses;
}

const finiteOrNull = (elo: number): number | null => (Number.isFinite(elo) ? roundTo(1, elo) : null);

/**
 * What each game counts for, so that all together give only the certainty of those that were different. Leaving the
 * repeats out would change the score, in favour of whoever wins in more varied ways.
 */
export const weightOf = (games: number, repeatedGames: number): number =>
  games > 0 ? 1 - repeatedGames / games : 1;

export type DuelCounts = Pick<
  DuelSummary,
  'wins' | 'draws' | 'losses' | 'pairs' | 'repeatedGames' | 'forfeits'
>;

const weightIn = ({ wins, draws, losses, repeatedGames = 0 }: DuelCounts): number =>
  weightOf(wins + draws + losses, repeatedGames);

export function duelLlr(counts: DuelCounts, sprt: SprtHypotheses): number {
  return logLikelihoodRatio(counts.pairs, sprt) * weightIn(counts);
}

/** The result so far, from the side of player 0. Its interval leaves out 0 only if the lead is more than luck. */
export function summariseDuel(counts: DuelCounts, { players, isPaired, sprt }: DuelOptions): DuelSummary {
  const { wins, draws, losses, pairs, repeatedGames, forfeits } = counts;
  const weight = weightIn(counts);
  const usesPairs = isPaired && sum(pairs) > 0;
  const scores = (usesPairs ? pairs : [losses, draws, wins]).map((count) => count * weight);
  const { elo, eloLow, eloHigh, los } =
    sum(scores) > 0 ? estimateElo(scores) : { elo: 0, eloLow: -Infinity, eloHigh: Infinity, los: 0.5 };
  const isClear = isDuelLeadClear({
    wins: wins * weight,
    losses: losses * weight,
    pairs: usesPairs ? scores : undefined,
  });
  const llr = sprt && duelLlr(counts, sprt);
  return {
    players,
    wins,
    draws,
    losses,
    pairs,
    forfeits,
    repeatedGames,
    elo: finiteOrNull(elo),
    eloLow: finiteOrNull(isClear ? eloLow : Math.min(0, eloLow)),
    eloHigh: finiteOrNull(isClear ? eloHigh : Math.max(0, eloHigh)),
    los: roundTo(4, los),
    ...(llr !== undefined && { sprt, llr: roundTo(3, llr) }),
    verdict: sprtVerdict(llr ?? 0),
  };
}
