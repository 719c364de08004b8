import { ownCommand } from '../common/system.ts';
import { GAMES } from '../games/games.ts';
import { diagnosisLines } from '../match/causes.ts';
import { endingOf, endingText, resultText } from '../match/ending.ts';
import type { Match } from '../match/match.ts';
import type { Session } from '../session/session.ts';
import { type FriendStatus, reachText, runningScoreText, type ServerAddress } from '../session/stores.ts';
import {
  type BotCheck,
  type DuelSummary,
  type Gradebook,
  type Scorecard,
  type Standing,
  scorecardNotes,
  type TournamentView,
} from '../session/summaries.ts';
import { scoreSentence } from '../tournament/conclusion.ts';
import {
  conductTable,
  duelLine,
  helpNotes,
  type ResultTable,
  signedElo,
} from '../tournament/result-tables.ts';
import { printJson, printLine, warn } from './output.ts';

export function printMatchJson(match: Match): void {
  match.subscribe((event) => {
    if (event.type === 'move' && !event.isDisguised)
      printJson({ type: 'move', match: match.id, seat: event.seat, move: event.ply.move });
    if (event.type !== 'result') return;
    const { id, game, moves, players, record, cheat } = match;
    const { from } = match.setup;
    printJson({ type: 'result', match: id, game, from, ...event.result, moves, players, cheat, record });
  });
}

export function printSessionJson({
  status,
  matches,
  notices,
  scorecards,
  botReports,
  tournament,
}: Session): void {
  onListening(status, (address) => printJson({ type: 'listening', ...address }));
  onFriendNews(status, warn);
  status.subscribe(({ stall }) => stall && printJson({ type: 'stalled', message: stall }));
  onSite(status, ({ path }) => printJson({ type: 'site', path }));
  matches.onAdded(printMatchJson);
  notices.subscribe(warn);
  scorecards.subscribe(({ failedStart, ...scorecard }) => printJson({ type: 'score', ...scorecard }));
  onDuelProgress({ status, tournament }, ({ elo, eloLow, eloHigh, llr = null, wins, draws, losses }, games) =>
    printJson({ type: 'progress', games, elo, eloLow, eloHigh, llr, wins, draws, losses }),
  );
  botReports.subscribe((report) => printJson({ ...report }));
  tournament.onFinal(printStandingsJson);
}

/** Where matches overlap, their moves would interleave, so only results are printed. */
export function printSessionPlain(session: Session): void {
  const { status, matches, notices, scorecards, tournament, layout } = session;
  onListening(status, printAddress);
  onSite(status, ({ text }) => printLine(text));
  onFriendNews(status, (text) => printLine(`${text}.`));
  status.subscribe(({ score }) => score && printLine(runningScoreText(score)));
  matches.onAdded((match) => printMatchPlain(match, layout === 'single'));
  notices.subscribe(warn);
  scorecards.subscribe(printScorecard);
  session.botReports.subscribe(printBotReport);
  onDuelProgress(session, (duel, games) => printLine(`After ${games} games, ${duelLine(duel)}`));
  tournament.onFinal(printStandings);
}

/** A duel's progress is told after every 10 games, and from 1,000 on after every 100. */
const lastMilestone = (games: number): number => games - (games % (games < 1000 ? 10 : 100));

function onDuelProgress(
  { status, tournament }: Pick<Session, 'status' | 'tournament'>,
  print: (duel: DuelSummary, games: number) => void,
): void {
  let told = 0;
  status.subscribe(({ progress }) => {
    if (!progress || lastMilestone(progress.done) === told) return;
    told = lastMilestone(progress.done);
    // A game is counted just before its own line is printed.
    queueMicrotask(() => {
      const { view } = tournament;
      if (view?.duel && view.gamesDone > 0) print(view.duel, view.gamesDone);
    });
  });
}

const SITE_PROGRESS_MS = 3000;

/** The reviews of a site may take minutes, so their progress goes to stderr now and then. */
function onSite(status: Session['status'], print: (site: { text: string; path?: string }) => void): void {
  let dueAt = 0;
  status.subscribe(({ site }) => {
    if (site?.path) print(site);
    else if (site && performance.now() >= dueAt) {
      process.stderr.write(`${site.text}\n`);
      dueAt = performance.now() + SITE_PROGRESS_MS;
    }
  });
}

/** A later change of the address's other fields is no new server. */
function onListening(status: Session['status'], print: (address: ServerAddress) => void): void {
  let url: string | undefined;
  status.subscribe(({ address }) => {
    if (!address || address.url === url) return;
    url = address.url;
    print(address);
  });
}

function onFriendNews(status: Session['status'], print: (text: string) => void): void {
  let last: FriendStatus | undefined;
  status.subscribe(({ friend }) => {
    if (!friend) return;
    for (const field of ['absence', 'help', 'score', 'request', 'question'] as const)
      if (friend[field] && friend[field] !== last?.[field]) print(friend[field]);
    last = friend;
  });
}

function printAddress({ url, watch, tournament, invite, isLocal }: ServerAddress): void {
  printLine(`Listening on ${url}${watch ? ` (${ownCommand()} watch ${watch})` : ''}`);
  if (invite) {
    printLine(`Invite: ${invite}`);
    printLine(`Your friend opens it in a browser, or with ${ownCommand()} join.`);
    printLine(reachText(isLocal) + (isLocal ? ' --host 0.0.0.0 lets others in.' : ''));
  }
  if (tournament) printLine(`If it is cut short, go on with --resume ${tournament}`);
}

export function printMatchPlain(match: Match, withMoves: boolean): void {
  let ply = match.plies.length;
  if (withMoves && match.setup.from && !match.traits.isLessonStep) printLine(`From ${match.setup.from}`);
  match.subscribe((event) => {
    if (event.type === 'undo') ply = event.keptPlies;
    if (event.type === 'move' && withMoves)
      printLine(`${++ply}. ${match.players[event.seat]}: ${event.ply.move}`);
    if (event.type !== 'result' || match.traits.isLessonStep) return;
    printLine(resultLine(match));
    for (const line of diagnosisLines(event.result.forfeit)) printLine(`  ${line}`);
  });
}

const matchTitle = ({ game, players }: Pick<Match, 'game' | 'players'>): string =>
  `${GAMES[game].title}, ${players.first} against ${players.second}.`;

export function resultLine({ game, players, result }: Pick<Match, 'game' | 'players' | 'result'>): string {
  const outcome = result ? resultText(result, players) : 'Unfinished';
  return `${matchTitle({ game, players })} ${outcome}.`;
}

/** Prints the standings of a tournament that is still in play, and how to go on with one that has games left. */
export function printUnfinishedTournament({ tournament: { view }, status: { address } }: Session): void {
  if (view?.phase === 'playing') {
    printLine(`Standings after ${view.gamesDone} of ${view.games} games:`);
    printStandings(view);
  }
  if (address?.resume && (view?.phase === 'playing' || view?.openGames))
    printLine(`To go on: ${address.resume}`);
}

/** Prints what the user should still see after the screen has closed. */
export function printSummary(session: Session): void {
  const view = session.tournament.view;
  const match = [...session.matches].at(-1);
  for (const scorecard of session.scorecards.items) printScorecard(scorecard);
  for (const report of session.botReports.items) printBotReport(report);
  if (view?.phase === 'finished') {
    printLine(view.openGames ? 'Standings:' : 'Final standings:');
    printStandings(view);
  }
  printUnfinishedTournament(session);
  if (session.status.site?.path) printLine(session.status.site.text);
  const { score, lesson } = session.status;
  if (score) printLine(runningScoreText(score));
  if (score || lesson) return;
  if (session.layout !== 'single' || !match || (match.plies.length === 0 && !match.result)) return;
  const seat = match.ownSeat;
  const ending = seat && endingOf(match, seat);
  printLine(ending ? `${matchTitle(match)} ${endingText(ending)}` : resultLine(match));
  // The last notice of a battle with points only gives them again, in the contest's terms.
  for (const notice of session.notices.items.slice(-2, match.points && -1)) printLine(notice);
  if (match.setup.from) printLine(`From ${match.setup.from}`);
  if (match.plies.length > 0) printLine(`Moves: ${match.moves.join(' ')}`);
  if (match.record) printLine(`Record: ${match.record}`);
}

function printStandingsJson(view: TournamentView): void {
  const { standings, duel, conclusion, repeatedGames, forfeits, absent, openGames, changed, noVerdict } =
    view;
  const rows = standings.map(({ connected, against, failedStart, ...row }) => row);
  const finding = { absent, openGames, changed, noVerdict, strongest: view.strongest ?? null };
  printJson({
    type: 'standings',
    league: view.league,
    standings: rows,
    conclusion,
    repeatedGames,
    forfeits,
    ...finding,
    rivals: view.rivals,
    admitted: view.admitted,
    withdrawn: view.withdrawn,
  });
  if (duel && view.gamesDone > 0) printJson({ type: 'duel', ...duel, llr: duel.llr ?? null, ...finding });
}

/** The ranking and the winner, then each player's conduct and rating where they are known, and last what it all shows. */
function printStandings(view: TournamentView): void {
  const { standings, duel, conclusion, gamesDone } = view;
  if (gamesDone === 0 && conclusion) {
    printLine(conclusion);
    return;
  }
  for (const [index, { name, score, absence, version = 1 }] of standings.entries())
    printLine(
      `${String(index + 1).padStart(3)}. ${String(score).padStart(5)}  ${name}${version > 1 ? ` (version ${version})` : ''}${absence ? ' (absent)' : ''}`,
    );
  if (conclusion === undefined) return;
  const score = scoreSentence(view);
  printLine('');
  printLine(score);
  // A duel's line has the difference itself, which says more than two ratings of half its size.
  if (!duel) printTable(ratingsTable(standings));
  printTable(conductTable(view));
  printLine('');
  for (const note of helpNotes(view)) printLine(note);
  if (duel) printLine(duelLine(duel));
  printLine(conclusion.replace(`${score} `, ''));
}

const ratingsTable = (standings: readonly Standing[]): Omit<ResultTable, 'title'> => ({
  header: ['Player', 'Wins', 'Draws', 'Losses', 'Elo', '95% interval'],
  rows: standings.map(({ name, wins, draws, losses, elo, eloLow = 0, eloHigh = 0 }) => [
    name,
    wins,
    draws,
    losses,
    ...(elo === undefined ? [] : [signedElo(elo), `${signedElo(eloLow)} to ${signedElo(eloHigh)}`]),
  ]),
});

/** The names go last, where their widths shift no column. Later columns that are all zeros are left out. */
function printTable({ header, rows }: Omit<ResultTable, 'title'>): void {
  const [names = [], ...figures] = header.map((title, column) => [
    title,
    ...rows.map((row) => row[column] ?? ''),
  ]);
  const columns = figures
    .filter((cells, column) => column === 0 || cells.slice(1).some((cell) => cell !== '' && cell !== 0))
    .map((cells) => cells.map(String))
    .map((cells) => cells.map((cell) => cell.padStart(Math.max(...cells.map(({ length }) => length)))));
  printLine('');
  for (const [row, name] of names.entries())
    printLine([...columns.map((cells) => cells[row]), name].join('  '));
}

function printBotReport(report: BotCheck | Gradebook): void {
  if (report.type === 'bot') {
    const { name, status, startMs, worstMs, cause } = report;
    printLine(
      `${status.padEnd(6)}  ${cause ?? `${name} started in ${startMs} ms, and took at most ${worstMs} ms over a move`}`,
    );
    return;
  }
  printTable({
    header: ['Bot, and its first cause', 'Score', 'Of'],
    rows: report.bots.map(({ name, score, max, cause }) => [cause ? `${name}: ${cause}` : name, score, max]),
  });
}

const CASE_WIDTH = 26;
const POINTS_WIDTH = 5;

function printScorecard(scorecard: Scorecard): void {
  const { bot, game, score, max, battles } = scorecard;
  const reasons = new Set(battles.map(({ why }) => why));
  const [shared] = battles.length > 1 && reasons.size === 1 ? reasons : [];
  if (shared) printLine(`  Every battle: ${shared}`);
  for (const { id, case: name = id, why = '', record, ...battle } of battles) {
    const points = `${battle.score}${battle.max === undefined ? '' : `/${battle.max}`}`;
    const start = `  ${name.padEnd(CASE_WIDTH)} ${points.padStart(POINTS_WIDTH)}  `;
    if (!shared) printLine((start + why).trimEnd());
    if (record) printLine(`${shared ? start : ' '.repeat(start.length)}record: ${record}`);
  }
  for (const { label, text } of scorecardNotes(scorecard)) printLine(`  ${label}: ${text}`);
  printLine(`${bot === undefined ? '' : `${bot}, `}${GAMES[game].title}: ${score} of ${max}`);
}
