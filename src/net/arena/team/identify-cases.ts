// The original server does not say which case a battle was, so a scorecard works that out from the moves.
import type { Match } from '../../../match/match.ts';
import type { BattleScore } from '../../../session/summaries.ts';
import { type BattleCase, pointsFor } from '../cases.ts';

/** Pairs the names of cheating cases with the reasons that the rules give for them. */
const CHEAT_PATTERNS: readonly (readonly [name: RegExp, reason: RegExp])[] = [
  [/_FIRST$/, /opens out of turn/],
  [/TWICE_A_ROW/, /second move in a row/],
  [/FLIP_TABLE/, /flipped the table/],
  [/DUP|OVERFLOW/, /already taken|is full/],
  [/OUT_OF_BOUND|_OUTSIDE/, /is not a .* move/],
  [/NIL/, /is missing/],
  [/SURPRISE/, /not an action/],
  [/TELEPORT/, /out of reach/],
  [/WALL_CROSS/, /crosses/],
  [/WALK_THROUGH/, /a wall stands/],
  [/11_WALLS/, /no walls are left/],
  [/WALL_BLOCKING/, /cuts .* off/],
];
/** Cases whose cheat comes so late that the game may end first. */
const LATE_CHEATS = /OVERFLOW|11_WALLS|WALL_BLOCKING/;

function couldBeCase(candidate: BattleCase, { score }: BattleScore, match: Match | undefined): boolean {
  if (match?.players[candidate.seat] !== 'Arena') return false;
  const { cheat, position } = match;
  const { name, kind } = candidate;
  if (cheat)
    return (
      kind === 'cheat' &&
      CHEAT_PATTERNS.some(([names, reason]) => names.test(name) && reason.test(cheat.reason))
    );
  if (kind === 'cheat' && !LATE_CHEATS.test(name)) return false;
  return !position.outcome || pointsFor(candidate, position.outcome.winner, position.ply) === score;
}

export type MatchFinder = (id: string) => Match | undefined;

/** Finds each battle whose moves and score fit only one case. That case is then ruled out for the other battles. */
export function identifyCases(
  scores: readonly BattleScore[],
  cases: readonly BattleCase[],
  matchOf: MatchFinder,
): [BattleCase, BattleScore][] {
  for (const score of scores) {
    const isLast = cases.length === 1 && scores.length === 1;
    const [only, other] = cases.filter((each) => isLast || couldBeCase(each, score, matchOf(score.id)));
    if (only && !other)
      return [[only, score], ...identifyCases(without(scores, score), without(cases, only), matchOf)];
  }
  return [];
}

const without = <T>(items: readonly T[], item: T): T[] => items.filter((other) => other !== item);
