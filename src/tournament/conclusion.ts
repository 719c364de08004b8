import { plural } from '../common/text.ts';
import type { DuelSummary, TournamentView } from '../session/summaries.ts';
import { signedElo } from './result-tables.ts';

// What a tournament shows, in words. Each sentence is made from fields of the view, so programs can read it too.

const MAX_LISTED_NAMES = 6;

function listOf(names: readonly string[]): string {
  const rest = names.length - MAX_LISTED_NAMES;
  const items = rest > 1 ? [...names.slice(0, MAX_LISTED_NAMES), `${rest} more`] : names;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

export const beginAnywayQuestion = (failed: readonly string[]): string =>
  `Begin anyway? Enter plays without ${listOf(failed)}, which did not start`;

/** Who has won or leads, and by what score. It claims nothing about strength. */
export function scoreSentence({ standings, phase, gamesDone, openGames }: TournamentView): string {
  const [first, second, third] = standings;
  if (gamesDone === 0 || !first || !second) return 'No game has been played.';
  const isOver = phase === 'finished' && !openGames;
  if (!third) {
    const score = `${first.score}–${second.score}`;
    if (first.score > second.score)
      return `${first.name} ${isOver ? 'beat' : 'leads'} ${second.name} ${score}.`;
    return `${first.name} and ${second.name} ${isOver ? 'drew' : 'are level at'} ${score}.`;
  }
  const lead = `${first.name} ${isOver ? 'won' : 'leads'} with ${plural(first.score, 'point')}`;
  const tied = standings.slice(1).filter(({ score }) => score === first.score);
  return tied.length > 0
    ? `${lead}, level with ${listOf(tied.map(({ name }) => name))}${isOver ? ' but ahead on the tie-break' : ''}.`
    : `${lead}, ahead of ${second.name} with ${second.score}.`;
}

/** `duel` is given for any two players, also where the view leaves it out. */
export function conclusionOf(
  view: TournamentView,
  duel: DuelSummary | undefined,
  repeatAdvice?: string,
): string {
  const finding =
    view.gamesDone > 0 && (noVerdictText(view) ?? (duel ? duelText(view, duel) : fieldText(view)));
  return [scoreSentence(view), finding, ...caveats(view, repeatAdvice)].filter(Boolean).join(' ');
}

const NO_VERDICT_REASONS = {
  absent: 'too few players were there to play',
  changed: 'the games are not all between the same programs',
  forfeits: 'most games were forfeited before the first move',
  repeats: 'the same games came up again and again',
} as const;

const noVerdictText = ({ noVerdict }: TournamentView): string | undefined =>
  noVerdict && `There is no verdict: ${NO_VERDICT_REASONS[noVerdict]}.`;

function sprtText({ players: [a, b], sprt, verdict }: DuelSummary): string | undefined {
  if (!sprt) return undefined;
  const [elo0, elo1] = [signedElo(sprt.elo0, 1), signedElo(sprt.elo1, 1)];
  if (!verdict)
    return `The test shows nothing yet: it needs more games to tell whether ${a} is ${elo0} or ${elo1} Elo against ${b}.`;
  return verdict === 'H1'
    ? `The test passed (H1): ${a} is more than ${elo0} Elo against ${b}${sprt.elo0 >= 0 ? ', so it is stronger' : ''}.`
    : `The test failed (H0): ${a} is less than ${elo1} Elo against ${b}.`;
}

function duelText({ strongest, gamesDone }: TournamentView, duel: DuelSummary): string {
  const tested = sprtText(duel);
  if (tested) return tested;
  if (strongest === undefined)
    return `This shows nothing yet: after ${plural(gamesDone, 'game')}, either player could be the stronger.`;
  const [a, b] = duel.players;
  const [low, high] = [duel.eloLow ?? -Infinity, duel.eloHigh ?? Infinity];
  const [other, min, max] = strongest === a ? [b, low, high] : [a, -high, -low];
  const range = max === Infinity ? `at least ${Math.round(min)}` : `${Math.round(min)} to ${Math.round(max)}`;
  return `${strongest} is stronger than ${other}, by ${range} Elo (95% confidence).`;
}

const fieldText = ({ strongest, rivals = [], gamesDone }: TournamentView): string =>
  strongest === undefined
    ? `That could be luck: after ${plural(gamesDone, 'game')}, ${listOf(rivals) || 'another'} could be as strong.`
    : `${strongest} is the strongest (95% confidence).`;

function* caveats(view: TournamentView, repeatAdvice?: string): Generator<string> {
  const { gamesDone, changed = [], absent = [], openGames, repeatedGames, forfeits, noVerdict } = view;
  const ofAll = (count: number) => `${count} of ${plural(gamesDone, 'game')}`;
  if (view.withdrawn) yield `The games of ${listOf(view.withdrawn)}, whom the host withdrew, do not count.`;
  if (changed.length > 0) yield `The program of ${listOf(changed)} changed along the way.`;
  if (absent.length > 0 && openGames)
    yield `${listOf(absent)} ${absent.length > 1 ? 'are' : 'is'} absent, which leaves ${plural(openGames, 'game')} open.`;
  if (repeatedGames) {
    const advice = repeatAdvice && (noVerdict === 'repeats' || repeatedGames > gamesDone / 2);
    yield `${ofAll(repeatedGames)} repeated an earlier one, which adds no certainty${advice ? `: ${repeatAdvice}` : ''}.`;
  }
  if (forfeits) yield `${ofAll(forfeits)} ended in a forfeit.`;
}

/** What the user can do to get more different games. `plies` is absent where the games can have no opening. */
export function adviceOnRepeats(plies: number | undefined, maxPlies: number): string {
  if (plies === undefined || plies >= maxPlies)
    return 'to vary the games, let a player make some random choices';
  return `to vary the games, start again with --opening-plies ${Math.min(maxPlies, plies + 4)}`;
}
