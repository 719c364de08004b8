import { plural } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import { otherSeat } from '../../games/rules.ts';
import type { SavedGame } from '../../records/saved-game.ts';
import type { Scorecard } from '../../session/summaries.ts';
import { gradebookTable } from '../../tournament/report.ts';
import { gradebookRow } from '../arena/team/gradebook.ts';
import { pageTable } from '../page/data.ts';
import { MAX_GAMES_A_PAGE, type SiteBot, type SiteEvent } from './event.ts';

function withoutOutput(scorecard: Scorecard): Scorecard {
  const { failedStart, battles } = scorecard;
  return { ...scorecard, battles: battles.map((each) => ({ ...each, why: failedStart?.text ?? each.why })) };
}

function scoresByGame(scorecards: readonly Scorecard[]): Record<string, number> {
  const scores: Record<string, number> = {};
  for (const { game, score } of scorecards)
    scores[GAMES[game].title] = (scores[GAMES[game].title] ?? 0) + score;
  return scores;
}

/** `ownName` is for scorecards that name no bot. A battle that was played on another Arena has no game. */
export function gradingEvent(
  scorecards: readonly Scorecard[],
  battles: readonly SavedGame[],
  ownName: string,
): SiteEvent {
  const byId = new Map(battles.map((saved) => [saved.setup.id, saved]));
  const cardsOf = (name: string) => scorecards.filter(({ bot = ownName }) => bot === name);
  const rows = [...new Set(scorecards.map(({ bot = ownName }) => bot))]
    .map((name) => gradebookRow(name, cardsOf(name).map(withoutOutput)))
    .sort((a, b) => b.score - a.score);
  const bots = rows.map(({ name, score, max }): SiteBot => {
    const scores = cardsOf(name).flatMap((card) => (card.failedStart ? [] : card.battles));
    const failedStarts = new Map(cardsOf(name).map(({ failedStart }) => [failedStart?.text, failedStart]));
    const games = scores.flatMap(({ id, why, case: label }) => {
      const saved = byId.get(id);
      const { arenaSeat, players } = saved?.setup ?? {};
      if (!saved || !arenaSeat || !players) return [];
      const seat = otherSeat(arenaSeat);
      const setup = { ...saved.setup, label, players: { ...players, [seat]: name } };
      return { saved: { ...saved, setup }, seat, fault: why };
    });
    return {
      name,
      summary: `${score} of ${plural(max, 'point')}`,
      games: games.slice(-MAX_GAMES_A_PAGE),
      gameCount: games.length,
      troubles: [
        ...[...failedStarts.values()].flatMap((each) => each ?? []),
        ...new Set(
          scores.flatMap(({ id, why }) =>
            why && !games.some(({ saved }) => saved.setup.id === id) ? why : [],
          ),
        ),
      ],
      tables: cardsOf(name).map((card) => ({
        title: `${GAMES[card.game].title}: ${card.score} of ${card.max} points`,
        header: ['Battle', 'Points', 'Of'],
        rows: card.battles.map((battle, index) => [battle.case ?? index + 1, battle.score, battle.max ?? '']),
      })),
    };
  });
  // The cases of several games are too many columns for a page, and each bot's own page lists them.
  const isOneGame = new Set(scorecards.map(({ game }) => game)).size === 1;
  const listed = isOneGame ? rows : rows.map((row) => ({ ...row, cases: scoresByGame(cardsOf(row.name)) }));
  const gradebook = pageTable(gradebookTable({ type: 'gradebook', bots: listed }));
  return { overview: { status: plural(bots.length, 'bot'), tables: [gradebook] }, bots };
}
