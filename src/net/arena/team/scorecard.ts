import type { Match } from '../../../match/match.ts';
import type { BattleScore } from '../../../session/summaries.ts';
import { type Case, pointsFor, shortfall } from '../cases.ts';
import { OUT_OF_TIME, SECOND_START, TOO_EARLY } from '../faults.ts';

const MAX_LINE_LENGTH = 300;

/** From a battle's line: `scored 15`, or why it was lost. */
export function scoreOf(id: string, line: string): BattleScore {
  const message = line.trim().slice(0, MAX_LINE_LENGTH);
  return {
    id: id.slice(0, MAX_LINE_LENGTH),
    score: Number(/^scored (\d+)$/.exec(message)?.[1] ?? 0),
    message,
  };
}

export const readLines = (message: string): BattleScore[] =>
  [...message.matchAll(/^(\S+): (.*)$/gm)].map(([, id = '', line = '']) => scoreOf(id, line));

/** How each cheat reads once the rules have caught it. This only names battles on a scorecard. */
const SIGNS: readonly (readonly [name: RegExp, reason: RegExp])[] = [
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
/** The cheats that a game can end before. */
const LATE_CHEATS = /OVERFLOW|11_WALLS|WALL_BLOCKING/;

function fits(candidate: Case, { score }: BattleScore, match: Match | undefined): boolean {
  if (match?.players[candidate.seat] !== 'Arena') return false;
  const { cheat, position } = match;
  const { name, kind } = candidate;
  if (cheat)
    return kind === 'cheat' && SIGNS.some(([names, reason]) => names.test(name) && reason.test(cheat.reason));
  if (kind === 'cheat' && !LATE_CHEATS.test(name)) return false;
  return !position.outcome || pointsFor(candidate, position.outcome.winner, position.ply) === score;
}

type MatchFinder = (id: string) => Match | undefined;

/** Names each battle for which what we saw, and what it paid, leave one case. That may leave one for another. */
function nameBattles(
  scores: readonly BattleScore[],
  cases: readonly Case[],
  matchOf: MatchFinder,
): [Case, BattleScore][] {
  for (const score of scores) {
    const isLast = cases.length === 1 && scores.length === 1;
    const [only, other] = cases.filter((each) => isLast || fits(each, score, matchOf(score.id)));
    if (only && !other)
      return [[only, score], ...nameBattles(without(scores, score), without(cases, only), matchOf)];
  }
  return [];
}

const without = <T>(items: readonly T[], item: T): T[] => items.filter((other) => other !== item);

/** For an Arena that does not tell its cases. The battles come back in their cases' order, the unnamed last. */
export function explain(
  scores: readonly BattleScore[],
  cases: readonly Case[],
  matchOf: MatchFinder,
): BattleScore[] {
  const named = new Map(nameBattles(scores, cases, matchOf));
  const known = cases.flatMap((each) => {
    const battle = named.get(each);
    if (!battle) return [];
    const why = battle.score < each.points ? whyLost(battle, matchOf(battle.id), each) : undefined;
    return [{ ...battle, case: each.name, max: each.points, why }];
  });
  const unknown = scores
    .filter(({ id }) => !known.some((battle) => battle.id === id))
    .map((battle) => ({
      ...battle,
      why: battle.score > 0 ? undefined : whyLost(battle, matchOf(battle.id)),
    }));
  return [...known, ...unknown];
}

function whyLost({ message }: BattleScore, match: Match | undefined, battleCase?: Case): string {
  if (!message.startsWith('scored'))
    return [OUT_OF_TIME, TOO_EARLY, SECOND_START].find((fault) => fault.message === message)?.why ?? message;
  const outcome = match?.position.outcome;
  if (!outcome) return match?.result?.reason ?? 'did not win';
  return battleCase ? shortfall(battleCase, outcome, match.position.ply) : `did not win (${outcome.reason})`;
}
