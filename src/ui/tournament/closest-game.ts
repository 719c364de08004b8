// Which game of a round is the closest, and so the best to watch.

import type { Match } from '../../match/match.ts';
import type { Commentary } from '../../review/commentary.ts';
import type { TournamentView } from '../../session/summaries.ts';

/** The other games of a round are evaluated only at every so many plies. */
const SAMPLE_PLIES = 6;
/** A game is left only for one whose outlook, which runs from -1 to 1, is this much nearer to level. */
const SWITCH_MARGIN = 0.5;
/** A game that is proven to end within this many plies is watched to its end. */
const FINISH_PLIES = 10;
/** A game that has not been evaluated counts as half decided. */
const UNKNOWN_LEAD = 0.5;

export const sampledPly = (ply: number): number => ply - (ply % SAMPLE_PLIES);

/** The games whose players are nearest in points come first, and of those the leaders'. */
export function byStandings(matches: readonly Match[], view: TournamentView | undefined): Match[] {
  const scores = new Map(view?.standings.map(({ name, score }) => [name, score]));
  const rated = matches.map((match) => {
    const [a = 0, b = 0] = [scores.get(match.players.first), scores.get(match.players.second)];
    return { match, gap: Math.abs(a - b), total: a + b };
  });
  return rated.sort((a, b) => a.gap - b.gap || b.total - a.total).map(({ match }) => match);
}

function leadIn(commentary: Commentary, match: Match, ply: number): number | undefined {
  const outlook = commentary.outlookAt(match, sampledPly(Math.min(ply, match.plies.length)));
  return outlook === undefined ? undefined : Math.abs(outlook);
}

/** The game that is nearest to level at this ply. Of equals, it is the first. */
export function closestGame(
  commentary: Commentary,
  matches: readonly Match[],
  ply: number,
): Match | undefined {
  const lead = (match: Match) => leadIn(commentary, match, ply) ?? UNKNOWN_LEAD;
  return matches.toSorted((a, b) => lead(a) - lead(b))[0];
}

/** Whether the other game is so much closer that it is worth leaving the shown one for. */
export function isWorthSwitching(commentary: Commentary, shown: Match, other: Match, ply: number): boolean {
  const [value, otherLead] = [commentary.valueAt(shown, ply), leadIn(commentary, other, ply)];
  if (!value || otherLead === undefined || (value.verdict?.plies ?? Infinity) <= FINISH_PLIES) return false;
  const lead = Math.min(Math.abs(value.outlook), leadIn(commentary, shown, ply) ?? 0);
  return lead - otherLead >= SWITCH_MARGIN;
}
