import { plural } from '../common/text.ts';
import type { DuelSummary, Standing } from '../session/summaries.ts';
import { signedElo } from './result-tables.ts';

/** What a conclusion rests on. */
export interface Evidence {
  readonly games: number;
  readonly repeatedGames: number;
  readonly forfeitedGames: number;
}

/** Six wins in a row are the fewest that luck gives less than one time in twenty. Intervals mislead below that. */
const MIN_LEAD = 6;

/** A repeated game is no new evidence, so it adds nothing to a lead. */
const isEnoughLead = (lead: number, { games, repeatedGames }: Evidence): boolean =>
  lead * (1 - repeatedGames / games) >= MIN_LEAD;

/** Plain sentences on what a duel shows. */
export function duelConclusion(duel: DuelSummary, evidence: Evidence): string {
  return withCaveats(sprtFinding(duel) ?? duelFinding(duel, evidence), evidence);
}

function sprtFinding({ players: [a, b], sprt, verdict }: DuelSummary): string | undefined {
  if (!sprt) return undefined;
  const [elo0, elo1] = [signedElo(sprt.elo0, 1), signedElo(sprt.elo1, 1)];
  if (!verdict)
    return `The test shows nothing yet: it needs more games to tell whether ${a} is ${elo0} or ${elo1} Elo against ${b}.`;
  return verdict === 'H1'
    ? `The test passed (H1): ${a} is more than ${elo0} Elo against ${b}${sprt.elo0 >= 0 ? ', so it is stronger' : ''}.`
    : `The test failed (H0): ${a} is less than ${elo1} Elo against ${b}.`;
}

function duelFinding({ players, wins, losses, eloLow, eloHigh }: DuelSummary, evidence: Evidence): string {
  const isAhead = wins > losses;
  const [leader, other] = isAhead ? players : [players[1], players[0]];
  const [low, high] = [eloLow ?? -Infinity, eloHigh ?? Infinity];
  const [min, max] = isAhead ? [low, high] : [-high, -low];
  if (min <= 0 || !isEnoughLead(Math.abs(wins - losses), evidence))
    return `This shows nothing yet: after ${plural(evidence.games, 'game')}, either player could be the stronger.`;
  const range = max === Infinity ? `at least ${Math.round(min)}` : `${Math.round(min)} to ${Math.round(max)}`;
  return `${leader} is stronger than ${other}, by ${range} Elo (95% confidence).`;
}

/** Plain sentences on what a rated field shows. The leader is clear if its interval lies above every other's. */
export function fieldConclusion([leader, ...others]: readonly Standing[], evidence: Evidence): string {
  const rival = others.find(({ eloHigh = Infinity }) => eloHigh >= (leader?.eloLow ?? -Infinity));
  const isClear = leader && !rival && isEnoughLead(leader.wins - leader.losses, evidence);
  const finding = isClear
    ? `${leader.name} is the strongest: its 95% interval lies above all the others.`
    : `This shows nothing yet about who is strongest: after ${plural(evidence.games, 'game')}, ${(rival ?? others[0])?.name} could be as strong as ${leader?.name}.`;
  return withCaveats(finding, evidence);
}

function withCaveats(finding: string, { games, repeatedGames, forfeitedGames }: Evidence): string {
  const sentences = [finding];
  if (repeatedGames > 0) {
    const effect = repeatedGames > games / 20 ? ', so the figures look surer than they are' : '';
    sentences.push(`${repeatedGames} of ${plural(games, 'game')} repeated an earlier one${effect}.`);
  }
  if (forfeitedGames > 0) sentences.push(`${forfeitedGames} of ${plural(games, 'game')} ended in a forfeit.`);
  return sentences.join(' ');
}
