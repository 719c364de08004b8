import { tryFileSystem } from '../../common/errors.ts';
import type { Result } from '../../common/result.ts';
import { capitalise, plural } from '../../common/text.ts';
import { otherSeat } from '../../games/rules.ts';
import { hasForfeited } from '../../match/causes.ts';
import { endingOf, HELP_MARK } from '../../match/ending.ts';
import { Match, TRAITS } from '../../match/match.ts';
import { readMoveOutput } from '../../records/move-output.ts';
import type { SavedGame } from '../../records/saved-game.ts';
import { signedElo } from '../../tournament/result-tables.ts';
import type { PageData, PageFault, PageGame, PageRatings, PageTable } from '../feed/page-format.ts';
import { pageGame, reviewedGame } from '../page/data.ts';
import { pageFile } from '../page/files.ts';
import type { SiteBot, SiteEvent, SiteGame } from './event.ts';
import { INDEX_PAGE, SiteFolder } from './folder.ts';
import type { Privacy } from './privacy.ts';
import { type SiteReviews, worstMoves } from './worst-moves.ts';

interface SiteContent extends SiteEvent {
  readonly title: string;
  readonly reviews: SiteReviews;
  readonly privacy: Privacy;
}

/** Writes the first page, and one for each bot. */
export function writeSite(path: string, site: SiteContent): Result {
  const folder = SiteFolder.open(path);
  const written = folder.ok ? tryFileSystem(() => folder.value.write(pagesOf(site, folder.value))) : folder;
  return written.ok ? written.value : written;
}

/** The first page comes last, so that its links never lead nowhere. */
function* pagesOf(site: SiteContent, folder: SiteFolder): Generator<[string, Result<string>]> {
  const files = new Map(site.bots.map(({ name }) => [name, folder.pageFor(name)]));
  for (const bot of site.bots) yield [files.get(bot.name) ?? '', pageFile(botPage(bot, site))];
  const { overview, title, privacy } = site;
  const publicText = (text: string) => privacy.text(text);
  const linkOf = (name: string) => files.get(name) ?? files.get(name.slice(HELP_MARK.length)) ?? '';
  yield [
    INDEX_PAGE,
    pageFile({
      ...overview,
      title,
      notes: overview.notes?.map(publicText),
      standings: overview.standings?.map((row) => ({ ...row, link: linkOf(row.name) })),
      tables: overview.tables?.map((table) => ({
        ...table,
        rows: table.rows.map((cells) =>
          cells.map((cell, column) => (column > 0 && typeof cell === 'string' ? publicText(cell) : cell)),
        ),
        links: table.rows.map(([name]) => linkOf(`${name}`)),
      })),
      games: {},
    }),
  ];
}

function botPage(bot: SiteBot, site: SiteContent): PageData {
  const { name, summary, games, gameCount } = bot;
  const { title, overview, reviews, privacy } = site;
  const ratings = overview.ratings && {
    ...overview.ratings,
    players: overview.ratings.players.filter((each) => each.name === name),
  };
  const reviewed = games.filter(({ saved }) => reviews.has(saved)).length;
  const worst = worstMoves(bot, reviews);
  const reviewNote =
    reviewed === 0
      ? 'None of its games was reviewed.'
      : `The engine reviewed ${reviewed} of its ${plural(gameCount, 'game')}, the quickest losses first${worst.length > 0 ? '' : ', and found no mistake'}.`;
  const missing = games.length < gameCount ? ` This page has ${games.length} of its ${gameCount} games.` : '';
  return {
    title: name,
    status: summary,
    home: { title, link: INDEX_PAGE },
    bot: {
      name,
      worstMoves: worst.map(({ game, ply }) => ({ game: games.indexOf(game) + 1, ply })),
      reviewNote: reviewNote + missing,
      faults: faultsOf(bot, privacy),
    },
    ratings,
    tables: [...(ratings ? ratingsTable(ratings) : []), ...bot.tables],
    games: Object.fromEntries(games.map((game, index) => [index + 1, publicGame(game, site)])),
  };
}

/** Its moves were checked as it was read, and playing them again would take most of a site's time. */
const unreviewedGame = ({ setup, plies, result, cheat, points }: SavedGame): PageGame =>
  pageGame({ ...new Match(setup), moves: plies.map(({ move }) => move), result, cheat, points });

/** A page has only its own bot's output. */
function publicGame({ saved, seat }: SiteGame, { reviews, privacy }: SiteContent): PageGame {
  const review = reviews.get(saved);
  const game = review ? reviewedGame(review) : unreviewedGame(saved);
  const output = (privacy.publishesOutput ? readMoveOutput(saved.record) : [])
    .filter((each) => each.seat === seat)
    .map((each) => ({ ...each, lines: each.lines.map((line) => privacy.text(line)) }));
  return {
    ...game,
    ending: game.ending && { ...game.ending, text: privacy.text(game.ending.text) },
    output: output.length > 0 ? output : undefined,
  };
}

/** Why a game was forfeited, or a battle lost points. */
function faultIn({ saved, seat, fault }: SiteGame, privacy: Privacy): Omit<PageFault, 'games'> | undefined {
  if (fault) return privacy.trouble(fault);
  const { result, setup } = saved;
  if (!result?.forfeit || !hasForfeited(result.forfeit, seat) || !setup.players) return undefined;
  const ending = endingOf({ players: setup.players, traits: TRAITS[setup.source], result });
  return { text: privacy.text(ending?.why ?? result.reason), ...privacy.forfeit(result.forfeit) };
}

/** Games that went wrong in the same way are listed together, with what is known of the latest. */
function faultsOf({ troubles, games }: SiteBot, privacy: Privacy): PageFault[] {
  const faults = new Map<string, PageFault>();
  for (const [index, game] of games.entries()) {
    const fault = faultIn(game, privacy);
    if (!fault) continue;
    const { players, label, arenaSeat } = game.saved.setup;
    const text =
      (arenaSeat ? label : `game ${index + 1}, against ${players?.[otherSeat(game.seat)]}`) ?? 'the battle';
    const key = `${fault.text} ${fault.lines.at(-1)?.replaceAll(/\d+/g, '')}`;
    faults.set(key, { ...fault, games: [...(faults.get(key)?.games ?? []), { game: index + 1, text }] });
  }
  return [...troubles.map((trouble) => ({ ...privacy.trouble(trouble), games: [] })), ...faults.values()].map(
    (fault) => ({ ...fault, text: capitalise(fault.text) }),
  );
}

/** The history of a bot in a league. */
function ratingsTable({ unit, steps, players: [player] }: PageRatings): PageTable[] {
  const rows = (player?.ratings ?? []).flatMap((rating, step) =>
    rating?.version
      ? [
          [
            steps[step] ?? '',
            rating.version,
            ...[rating.elo, rating.eloLow, rating.eloHigh].map((elo) => signedElo(elo)),
          ],
        ]
      : [],
  );
  return rows.length > 0
    ? [{ title: 'Versions', header: [unit, 'Version', 'Elo', 'Low', 'High'], rows }]
    : [];
}
