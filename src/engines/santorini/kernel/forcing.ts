// Quiescence search, and the threats to win that drive it.
import { WIN } from '../../kernel/proof';
import { atLeast, isStuck, other, own, play, pliesLeft, undo, WINNING_HEIGHT, winningFields } from './board';
import { evaluate } from './evaluate';
import { ALL, spread } from './geometry';
import { noteLastBuild } from './history';
import { countNode, horizon, stuckScore } from './limits';
import { buildOf } from './move';
import { LIST_START, listTurns, nextRanked, unranked } from './moves';

export const NEEDS_SEARCH = WIN + 1;

/** The score of a position that needs no search, or NEEDS_SEARCH. All workers must have been placed. */
// @inline
export function immediateScore(ply: i32): i32 {
  if (isStuck()) return stuckScore(ply);
  if (pliesLeft === 0) return 0;
  if (ply >= horizon) return evaluate();
  return winningFields(own) ? WIN - ply - 1 : NEEDS_SEARCH;
}

/** The fields on which the waiting side would win next; the only answer is to cap them. */
// @inline
export function threatenedFields(ply: i32): u64 {
  return pliesLeft > 1 && ply + 1 < horizon ? winningFields(other) : 0;
}

/** Continues past the depth limit through forced blocks, and through up to `threatsLeft` new threats. */
export function quiescence(ply: i32, alpha: i32, beta: i32, threatsLeft: i32): i32 {
  countNode();
  const immediate = immediateScore(ply);
  if (immediate !== NEEDS_SEARCH) return immediate;

  const threats = threatenedFields(ply);
  let best = ply + 2 - WIN;
  if (threats & (threats - 1)) return best;
  if (!threats) {
    best = evaluate();
    const canStandHigh = (spread(own & atLeast(1)) & atLeast(WINNING_HEIGHT - 1) & ~other) !== 0;
    if (best >= beta || threatsLeft === 0 || !canStandHigh) return best;
    threatsLeft--;
  }

  const end = listTurns(ply, threats ? threats : ALL, !threats);
  for (let ranked = nextRanked(ply, end, LIST_START); ranked; ranked = nextRanked(ply, end, ranked)) {
    play(unranked(ranked));
    noteLastBuild(ply + 1, buildOf(unranked(ranked)));
    best = max(best, -quiescence(ply + 1, -beta, -max(alpha, best), threatsLeft));
    undo(unranked(ranked));
    if (best >= beta) break;
  }
  return best;
}
