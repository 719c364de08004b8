import type { Match } from '../../../match/match.ts';
import type { BattleScore, RefusedRequest } from '../../../session/summaries.ts';
import { type BattleCase, explainLostPoints, pointsFor } from '../cases.ts';
import type { TeamConduct } from '../conduct.ts';
import { isSilenceMessage, OUT_OF_TIME, SECOND_START, type TeamFault, TOO_EARLY } from '../faults.ts';

// The original server does not say which case a battle was, so a scorecard works that out from the moves.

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

type MatchFinder = (id: string) => Match | undefined;

/** Finds each battle whose moves and score fit only one case. That case is then ruled out for the other battles. */
function identifyCases(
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

const MAX_LINE_LENGTH = 300;

/** Reads the Arena's line for a battle, which is `scored 15` or the reason why it was lost. */
export function parseScoreLine(id: string, line: string): BattleScore {
  const message = line.trim().slice(0, MAX_LINE_LENGTH);
  return {
    id: id.slice(0, MAX_LINE_LENGTH),
    score: Number(/^scored (\d+)$/.exec(message)?.[1] ?? 0),
    message,
  };
}

export const parseScoreLines = (message: string): BattleScore[] =>
  [...message.matchAll(/^(\S+): (.*)$/gm)].map(([, id = '', line = '']) => parseScoreLine(id, line));

/**
 * Adds the case and the reason for lost points to each score, for an Arena that does not report them. The result
 * is in the order of the cases, with unidentified battles last.
 */
export function explainScores(
  scores: readonly BattleScore[],
  cases: readonly BattleCase[],
  matchOf: MatchFinder,
): BattleScore[] {
  const named = new Map(identifyCases(scores, cases, matchOf));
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

function whyLost({ message }: BattleScore, match: Match | undefined, battleCase?: BattleCase): string {
  if (!message.startsWith('scored'))
    return [OUT_OF_TIME, TOO_EARLY, SECOND_START].find((fault) => fault.message === message)?.why ?? message;
  const outcome = match?.position.outcome;
  if (!outcome) return match?.result?.reason ?? 'did not win';
  return battleCase
    ? explainLostPoints(battleCase, outcome, match.position.ply)
    : `did not win (${outcome.reason})`;
}

/** A battle that was played, served or relayed in this process. Only a relay knows more than its match. */
export interface SeenBattle {
  readonly match: Match;
  readonly conduct?: TeamConduct;
  readonly fault?: TeamFault;
}

/** Adds what we saw of a lost battle: its record, and the first cause where the Arena knows only the last symptom. */
export function withFirstCause(battle: BattleScore, seen: SeenBattle | undefined): BattleScore {
  if (!seen || !battle.why) return battle;
  const { match, conduct, fault } = seen;
  const lost = { ...battle, ...(match.record && { record: match.record }) };
  if (!isSilenceMessage(battle.message))
    return fault && battle.why === battle.message ? { ...lost, why: fault.why } : lost;
  if (!conduct?.causeOfSilence(match)) return lost;
  const symptom = battle.message.startsWith(OUT_OF_TIME.message) ? OUT_OF_TIME.why : 'made no move in time';
  return { ...lost, why: conduct.explain(match, symptom) };
}

export const refusalsIn = (battles: readonly (SeenBattle | undefined)[]): RefusedRequest[] =>
  battles.flatMap((battle) => battle?.conduct?.refusals.items ?? []);
