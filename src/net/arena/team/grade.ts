import { fail, OK, ok, type Result, usageFailure } from '../../../common/result.ts';
import { GAMES } from '../../../games/games.ts';
import type { Session } from '../../../session/session.ts';
import type { ServerAddress } from '../../../session/status.ts';
import type { Scorecard } from '../../../session/summaries.ts';
import { casesOf, unknownCaseReason } from '../cases.ts';
import { addWatchHint, newApp, serveApp } from '../http-server.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import { serveArena } from '../serve.ts';
import type { ArenaOptions } from '../server/arena.ts';
import type { SchedulerOptions } from './battle-scheduler.ts';
import { CALLBACK_PATH, type EvaluationSetup, Grader } from './grader.ts';
import { startTeamEndpoint } from './listen.ts';
import { type TeamServerOptions, type TeamSession, warnIfBotStartsNoBattle } from './team-server.ts';

/** How either Arena words a post that found no HTTP server. */
const NEVER_REACHED = /refused|ECONNREFUSED|no such host|ENOTFOUND|looked up|does not speak/;

export interface GradingOptions
  extends TeamServerOptions,
    Pick<ArenaOptions, 'stallMs' | 'slowAnswerMs' | 'closeDelayMs' | 'clock'> {
  readonly game: ArenaGame | 'all';
  /** The URL of a bot to grade. Without it, our engine is graded. */
  readonly team?: string;
  readonly case?: string;
  readonly repeat?: number;
  readonly tryout?: boolean;
  readonly minScore?: number;
}

interface GradingServer {
  readonly grader: Grader;
  readonly setup: EvaluationSetup;
  /** The address that the bot or the Arena must connect to. */
  readonly port: number;
  readonly url: string;
}

interface PreparedGrading {
  readonly address: ServerAddress;
  /** Runs the evaluations, and ends the session. */
  start(): void;
}

/** Starts the servers that grading needs. No evaluation runs until `start` is called. */
export async function prepareGrading(
  session: TeamSession,
  grading: GradingOptions,
  options: SchedulerOptions,
): Promise<Result<PreparedGrading>> {
  const games = gamesToGrade(grading);
  if (!games.ok) return games;
  const server = await (grading.team
    ? startServersForBot(session, grading, grading.team)
    : startTeamEndpoint(session, grading, options));
  if (!server.ok) return server;
  const { port, url, grader } = server.value;
  const start = async () => {
    const graded = await gradeAll(session, grading, games.value, server.value);
    if (!grader.isClosed) session.lifetime.end(graded.ok ? undefined : graded);
  };
  return ok({ address: { port, url }, start });
}

function gamesToGrade({ game, case: name }: GradingOptions): Result<ArenaGame[]> {
  const games = (game === 'all' ? ARENA_GAMES : [game]).filter((each) => casesOf(each, name).length > 0);
  if (games.length > 0) return ok(games);
  return usageFailure(
    game === 'all' ? `no game has the case ${name}: name a game to see its cases` : unknownCaseReason(game),
  );
}

/**
 * Starts the server for the Arena's callback, and an embedded Arena unless another is named. The embedded Arena
 * gets the chosen port, because the bot must know where to find it. Without one, the callback server gets the port.
 */
async function startServersForBot(
  session: Pick<Session, 'matches' | 'notices' | 'status' | 'lifetime'>,
  grading: GradingOptions,
  teamUrl: string,
): Promise<Result<GradingServer>> {
  const { host, port } = grading;
  const app = newApp();
  const grader = new Grader(session, app);
  addWatchHint(app, session.status);
  const callbackServer = await serveApp(app, host, grading.arena ? port : 0);
  if (!callbackServer.ok) return callbackServer;
  const { url: ownUrl, close } = callbackServer.value;
  session.lifetime.onClose(close);
  if (grading.arena) {
    const setup = { arena: grading.arena, teamUrl, ownUrl: grading.publicUrl ?? ownUrl };
    return ok({ ...callbackServer.value, grader, setup });
  }
  const allowed = [teamUrl, ownUrl + CALLBACK_PATH];
  // The scorecard shows the failed posts and the refused requests.
  const quiet = { onPostFailed: undefined, onRefused: undefined };
  const arena = await serveArena(session, { ...grading, ...quiet, allowed, endsStalledBattles: true });
  if (!arena.ok) return arena;
  warnIfBotStartsNoBattle(session, arena.value.url);
  const findSeen = (_: ArenaGame, id: string) => {
    const match = [...session.matches].find((each) => each.id === id);
    return match && { match };
  };
  return ok({ ...arena.value, grader, setup: { arena: arena.value.url, teamUrl, ownUrl, findSeen } });
}

async function gradeAll(
  session: Pick<Session, 'matches' | 'status' | 'scorecards'>,
  grading: GradingOptions,
  games: readonly ArenaGame[],
  { grader, setup }: GradingServer,
): Promise<Result> {
  const { repeat = 1, team } = grading;
  const setProgress = trackProgress(
    session,
    repeat * games.flatMap((game) => casesOf(game, grading.case)).length,
  );
  const scorecards: Scorecard[] = [];
  for (let run = 1; run <= repeat; run++) {
    // A bot may not play every game, so a failed post does not stop the other games from being graded.
    let firstPostError: string | undefined;
    for (const game of games) {
      const runText = repeat > 1 ? `, run ${run} of ${repeat}` : '';
      session.status.update({ text: `Grading ${GAMES[game].title} on ${setup.arena}${runText}` });
      const graded = await grader.grade(setup, { ...grading, game });
      if (!graded.ok) return graded;
      const { scorecard, postError } = graded.value;
      scorecards.push(scorecard);
      setProgress(scorecards.flatMap(({ battles }) => battles).length);
      session.scorecards.add(scorecard);
      firstPostError ??= postError;
    }
    if (firstPostError)
      return fail(
        `the Arena could not post a battle (${firstPostError}): ${adviceOn(firstPostError, team, scorecards)}`,
      );
  }
  session.status.update({ text: '' });
  return checkMinScore(scorecards, grading.minScore);
}

/** What to look at after a failed post. A bot that has answered or played anything was up. */
function adviceOn(error: string, team: string | undefined, scorecards: readonly Scorecard[]): string {
  if (!team) return 'check --public-url and --host';
  if (/\b(404|405|501)\b/.test(error.replace(/^POST \S+/, '')))
    return 'the bot is up, but has no POST route for this game';
  if (/answered 3\d\d/.test(error)) return 'give --team the address that the bot redirects to';
  if (/no answer within/.test(error))
    return 'the bot is up, but stalled: it should answer first, and then play';
  const wasReached = scorecards.some(({ battles }) =>
    battles.some(({ message }) => !NEVER_REACHED.test(message)),
  );
  return wasReached || !NEVER_REACHED.test(error)
    ? 'the bot was up, but failed or crashed: see the scorecard, and its own output'
    : 'check --team, and that the bot is up';
}

/**
 * Updates the progress as the session's matches finish. Battles that are played elsewhere are not in the session,
 * so it returns a function that sets the count.
 */
function trackProgress(session: Pick<Session, 'matches' | 'status'>, total: number): (done: number) => void {
  let finishedCount = 0;
  const setProgress = (done: number) =>
    session.status.update({
      progress: { done: Math.min(total, Math.max(done, session.status.progress?.done ?? 0)), total },
    });
  session.matches.onAdded((match) =>
    match.subscribe(({ type }) => type === 'result' && setProgress(++finishedCount)),
  );
  setProgress(0);
  return setProgress;
}

function checkMinScore(scorecards: readonly Scorecard[], minScore = 0): Result {
  const tooLow = scorecards.filter(({ score }) => score < minScore);
  const scores = tooLow.map(({ game, score }) => `${GAMES[game].title} scored ${score}`).join(', ');
  return tooLow.length > 0 ? fail(`${scores}, below --min-score ${minScore}`) : OK;
}
