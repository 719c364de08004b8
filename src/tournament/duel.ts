import { roundTo, sum } from '../common/numbers.ts';
import type { DuelSummary } from '../session/summaries.ts';
import type { JournalResult } from './journal-format.ts';
import type { FieldResults } from './statistics.ts';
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

/** The result so far, from the side of player 0. */
export function summariseDuel(
  table: FieldResults & { readonly pairs: PairCounter },
  options: DuelOptions,
): DuelSummary {
  const [wins, draws, losses] = [table.wins.at(0, 1), table.draws.at(0, 1), table.wins.at(1, 0)];
  return duelFromCounts({ wins, draws, losses, pairs: [...table.pairs.counts] }, options);
}

export function duelFromCounts(
  { wins, draws, losses, pairs }: Pick<DuelSummary, 'wins' | 'draws' | 'losses' | 'pairs'>,
  { players, isPaired, sprt }: DuelOptions,
): DuelSummary {
  const counts = isPaired && sum(pairs) > 0 ? pairs : [losses, draws, wins];
  const { elo, eloLow, eloHigh, los } =
    sum(counts) > 0 ? estimateElo(counts) : { elo: 0, eloLow: -Infinity, eloHigh: Infinity, los: 0.5 };
  const llr = sprt && logLikelihoodRatio(pairs, sprt);
  return {
    players,
    wins,
    draws,
    losses,
    pairs,
    elo: finiteOrNull(elo),
    eloLow: finiteOrNull(eloLow),
    eloHigh: finiteOrNull(eloHigh),
    los: roundTo(4, los),
    ...(llr !== undefined && { sprt, llr: roundTo(3, llr) }),
    verdict: sprtVerdict(llr ?? 0),
  };
}
