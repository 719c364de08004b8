import type { Match } from '../../../match/match.ts';
import type { BattleScore, RefusedRequest } from '../../../session/summaries.ts';
import { type BattleCase, explainLostPoints } from '../cases.ts';
import type { TeamConduct } from '../conduct.ts';
import { isSilenceMessage, OUT_OF_TIME, SECOND_START, type TeamFault, TOO_EARLY } from '../faults.ts';
import { identifyCases, type MatchFinder } from './identify-cases.ts';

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
