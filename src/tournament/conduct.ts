import { roundTo, sum } from '../common/numbers.ts';
import { otherSeat, SEATS } from '../games/rules.ts';
import { type ForfeitCause, hasForfeited } from '../match/forfeit.ts';
import type { Standing } from '../session/summaries.ts';
import type { Entrant, JournalResult } from './journal-format.ts';
import { addTimes, type MoveTimes, NO_TIMES } from './move-times.ts';

interface ConductTotals {
  readonly forfeits: Partial<Record<ForfeitCause, number>>;
  times: MoveTimes;
  /** The opponent is an index into the entrants. */
  readonly helped: { readonly opponent: number; readonly game: number }[];
}

/** The first release's journals name no cause of a forfeit, but its reasons tell. */
const CAUSES_BY_REASON: readonly (readonly [RegExp, ForfeitCause])[] = [
  [/^the opponent ran out of time/, 'time'],
  [/^(the opponent was|both players were) absent/, 'absent'],
  [/^the opponent (was )?disconnected/, 'disconnected'],
  [/^the opponent .*illegal/, 'illegal'],
];

function forfeitOf({ forfeit, winner, reason }: JournalResult): JournalResult['forfeit'] {
  if (forfeit || winner === 'draw') return forfeit;
  const cause = CAUSES_BY_REASON.find(([pattern]) => pattern.test(reason))?.[1];
  return cause && { seat: winner ? otherSeat(winner) : 'both', cause };
}

/** Each player's forfeits, times and games with a person's help. */
export class ConductTable {
  forfeitedGames = 0;
  private readonly totals: ConductTotals[] = [];

  add(result: JournalResult): void {
    const forfeit = forfeitOf(result);
    if (forfeit) this.forfeitedGames++;
    for (const seat of SEATS) {
      const totals = this.totalsOf(result[seat]);
      if (forfeit && hasForfeited(forfeit, seat))
        totals.forfeits[forfeit.cause] = (totals.forfeits[forfeit.cause] ?? 0) + 1;
      if (result.times) totals.times = addTimes(totals.times, result.times[seat]);
      if (result.helped?.includes(seat))
        totals.helped.push({ opponent: result[otherSeat(seat)], game: result.game });
    }
  }

  of(
    player: number,
    entrants: readonly Entrant[],
  ): Pick<Standing, 'forfeits' | 'helped' | 'helpedGames' | 'conduct'> {
    const { forfeits, times, helped } = this.totalsOf(player);
    const timing = times.moves > 0 && {
      meanMs: roundTo(1, times.totalMs / times.moves),
      worstMs: times.worstMs,
    };
    const helpedGames = helped.map(({ opponent, game }) => ({
      opponent: entrants[opponent]?.name ?? '',
      game,
    }));
    return {
      forfeits: sum(Object.values(forfeits)),
      ...(helped.length > 0 && { helped: helped.length, helpedGames }),
      conduct: { forfeits: { ...forfeits }, ...timing },
    };
  }

  private totalsOf(player: number): ConductTotals {
    this.totals[player] ??= { forfeits: {}, times: NO_TIMES, helped: [] };
    return this.totals[player];
  }
}
