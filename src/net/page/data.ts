import { capitalise } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import { SEATS, type Seat } from '../../games/rules.ts';
import { endingOf, endingText, HELP_MARK, helpText, winnerOf } from '../../match/ending.ts';
import type { Match } from '../../match/match.ts';
import { winningChance } from '../../review/evaluate.ts';
import type { Review } from '../../review/review.ts';
import { type Scorecard, scorecardNotes, type TournamentView } from '../../session/summaries.ts';
import {
  conductTable,
  duelScoreLine,
  helpNotes,
  markedCrossTable,
  type ResultTable,
  signedElo,
} from '../../tournament/result-tables.ts';
import type { PageClock, PageData, PageGame, PageTable } from '../feed/page-format.ts';

// Matches, reviews, standings and scorecards, as the page takes them.

/** A clock that starts with less than this would only flicker. */
const MIN_CLOCK_MS = 1000;

/** A game as a guest sees it, from neither side. */
export function pageGame(
  match: Pick<Match, 'setup' | 'label' | 'players' | 'moves' | 'result' | 'cheat' | 'points' | 'traits'>,
): PageGame {
  const { setup, label, players, moves, result, cheat, points, traits } = match;
  const ending = endingOf({ players, result, cheat, points, traits });
  const help = result && helpText(result, players);
  return {
    ...setup,
    label: capitalise(label),
    players,
    moves,
    ending: ending && { winner: winnerOf(match), text: endingText(ending) + (help ? ` ${help}.` : '') },
  };
}

/** The clocks of a match after this many plies. Before its present, they stand as they did at each seat's last move. */
export function pageClocks(match: Match, plies: number): PageGame['clocks'] {
  const clockOf = (seat: Seat): PageClock | undefined => {
    const clock = match.clocks[seat];
    if (!clock || clock.fullMs < MIN_CLOCK_MS) return undefined;
    if (plies === match.plies.length) return { leftMs: clock.leftMs, since: clock.since };
    const last = match.plies.findLast((_, ply) => ply < plies && match.turnAt(ply) === seat);
    return { leftMs: last?.clockMs ?? clock.fullMs };
  };
  return { first: clockOf('first'), second: clockOf('second') };
}

export const pageChances = (
  plies: number,
  outlookAt: (ply: number) => number | undefined,
): (number | null)[] =>
  Array.from({ length: plies + 1 }, (_, ply) => {
    const outlook = outlookAt(ply);
    return outlook === undefined ? null : Math.round(winningChance(outlook));
  });

export function reviewedGame(review: Review): PageGame {
  const slips = review.slips
    .toSorted((a, b) => a - b)
    .flatMap((ply) => {
      const slip = review.slipAt(ply);
      return slip ? { ply, kind: slip.kind, why: slip.why, line: slip.line } : [];
    });
  const accuracy = Object.fromEntries(SEATS.map((seat) => [seat, review.accuracy(seat)]));
  return {
    ...pageGame(review.match),
    chances: pageChances(review.total - 1, (ply) => review.outlookAt(ply)),
    review: { slips, accuracy },
  };
}

export const pageTable = ({ title, header, rows }: ResultTable): PageTable => ({
  title,
  header,
  rows: rows.map((cells) => cells.map((cell) => cell ?? '')),
});

/** The standings and what they show. The tables take much room, so they wait for the end. */
export function pageStandings(
  view: TournamentView,
  hasTables = view.phase === 'finished',
): Pick<PageData, 'standings' | 'notes' | 'tables'> {
  const { standings, duel, conclusion, gamesDone } = view;
  return {
    standings: standings.map(({ name, score, wins, draws, losses, elo, helped }) => ({
      name: helped ? HELP_MARK + name : name,
      score,
      wins,
      draws,
      losses,
      elo: elo === undefined ? undefined : signedElo(elo),
    })),
    notes: [
      duel && gamesDone > 0 && duelScoreLine(duel),
      conclusion,
      ...standings.map(({ absence, failedStart }) => failedStart?.text ?? absence),
      ...helpNotes(view),
    ].flatMap((text) => text || []),
    tables: hasTables ? [markedCrossTable(view), conductTable(view)].map(pageTable) : [],
  };
}

export const scorecardTable = (scorecard: Scorecard): PageTable => ({
  title: `${GAMES[scorecard.game].title}: ${scorecard.score} of ${scorecard.max} points`,
  header: ['Battle', 'Points', 'Comment'],
  rows: scorecard.battles.map(({ case: name, score, max, why, message }, index) => [
    name ?? `Battle ${index + 1}`,
    max === undefined ? score : `${score}/${max}`,
    scorecard.failedStart?.text ?? why ?? (score === max ? '' : message),
  ]),
  notes: scorecardNotes(scorecard).map(({ label, text }) => `${label}: ${text}`),
});
