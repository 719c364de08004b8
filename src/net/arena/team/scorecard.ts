import type { Match } from '../../../match/match.ts';
import type { BattleScore } from '../../../session/summaries.ts';
import { type BattleCase, explainLostPoints, pointsFor } from '../cases.ts';
import type { TeamConduct } from '../conduct.ts';
import { OUT_OF_TIME, readScoreLine, type TeamFault } from '../faults.ts';

const MAX_LINE_LENGTH = 300;

/** Reads the Arena's line for a battle, which is `scored 15` or the reason why it was lost. */
export function parseScoreLine(id: string, line: string): BattleScore {
  const message = line.trim().slice(0, MAX_LINE_LENGTH);
  return { id: id.slice(0, MAX_LINE_LENGTH), score: readScoreLine(message).score ?? 0, message };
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
  const { score, fault } = readScoreLine(message);
  if (score === undefined) return fault?.why ?? message;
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
  const line = readScoreLine(battle.message);
  if (!line.isSilence) return fault && battle.why === battle.message ? { ...lost, why: fault.why } : lost;
  if (!conduct?.causeOfSilence(match)) return lost;
  const symptom = line.fault === OUT_OF_TIME ? OUT_OF_TIME.why : 'made no move in time';
  return { ...lost, why: conduct.explain(match, symptom) };
}

// The original server does not say which case a battle was, so a scorecard works that out from the moves.

/** Whether a case's cheat comes so late that the game may end first. */
const cheatsLate = ({ game, cheat }: BattleCase): boolean =>
  cheat === 'no-walls' || cheat === 'wall-seals' || (cheat === 'occupied' && game === 'connect4');

function couldBeCase(candidate: BattleCase, { score }: BattleScore, match: Match | undefined): boolean {
  if (match?.arenaSeat !== candidate.seat) return false;
  const { cheat, position } = match;
  if (cheat) return cheat.kind === candidate.cheat;
  if (candidate.cheat && !cheatsLate(candidate)) return false;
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
