import type { ProcessExit, ProcessSession } from '../../../bots/bot-process.ts';
import { fail, OK, ok, type Result, usageFailure } from '../../../common/result.ts';
import { GAMES } from '../../../games/games.ts';
import type { Session } from '../../../session/session.ts';
import type { ServerAddress } from '../../../session/stores.ts';
import type { BattleScore, Scorecard } from '../../../session/summaries.ts';
import type { ArenaBotProcess } from '../bot/arena-bot-process.ts';
import { type RunOptions, type SupervisedBotOptions, startSupervisedBot } from '../bot/arena-bot-process.ts';
import { casesOf, unknownCaseReason } from '../cases.ts';
import { DEFAULT_STALL_MS, notifyOnce, reportStall } from '../conduct.ts';
import { isSilenceMessage } from '../faults.ts';
import { addWatchHint, newApp, serveApp } from '../http-server.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import { type ArenaOptions, serveArena } from '../server/arena.ts';
import type { SchedulerOptions } from './battle-scheduler.ts';
import type { StallListener } from './grader.ts';
import { CALLBACK_PATH, type EvaluationSetup, type GradedEvaluation, Grader } from './grader.ts';
import { startTeamEndpoint } from './listen.ts';
import { type TeamServerOptions, type TeamSession, warnIfBotStartsNoBattle } from './team-server.ts';

interface GradingServer {
  readonly grader: Grader;
  readonly setup: EvaluationSetup;
  /** The address that the bot or the Arena must connect to. */
  readonly port: number;
  readonly url: string;
  readonly ownBot?: GradedBot;
}

/**
 * Starts the server for the Arena's callback, an embedded Arena unless another is named, and the bot if we run it.
 * The embedded Arena gets the chosen port, because the bot must know where to find it. Without one, the callback
 * server gets the port.
 */
async function startServersForBot(
  session: TeamSession,
  grading: GradingOptions,
): Promise<Result<GradingServer>> {
  const { host, port, team = '', run, startMs } = grading;
  const app = newApp();
  const grader = new Grader(session, app);
  addWatchHint(app, session.status);
  const callbackServer = await serveApp(app, host, grading.arena ? port : 0);
  if (!callbackServer.ok) return callbackServer;
  session.lifetime.onClose(callbackServer.value.close);
  const ownUrl = (grading.arena && grading.publicUrl) || callbackServer.value.url;
  const ownBot = run ? new GradedBot() : undefined;

  // The bot's address is added once it is known.
  const allowed = [ownUrl + CALLBACK_PATH];
  const server = grading.arena
    ? callbackServer
    : await serveArena(session, {
        ...grading,
        allowed,
        endsStalledBattles: true,
        reviveTeam: ownBot && (() => ownBot.ensureListening()),
        // The scorecard shows the failed posts and the refused requests.
        onPostFailed: undefined,
        onRefused: undefined,
      });
  if (!server.ok) return server;
  const arena = grading.arena ?? server.value.url;
  const teamUrl =
    ownBot && run
      ? await ownBot.start(session, { run, startMs, url: grading.team, arenaUrl: arena })
      : ok(team);
  if (!teamUrl.ok) return teamUrl;
  allowed.push(teamUrl.value);
  if (!grading.arena) warnIfBotStartsNoBattle(session, arena);
  const findSeen: EvaluationSetup['findSeen'] = (_, id) => {
    const match = [...session.matches].find((each) => each.id === id);
    return match && { match };
  };
  const stallListener = grading.arena ? stallListenerFor(session, grading) : undefined;
  const setup = { arena, teamUrl: teamUrl.value, ownUrl, findSeen, stallListener };
  return ok({ ...server.value, grader, ownBot, setup });
}

function stallListenerFor(
  session: TeamSession,
  { stallMs = DEFAULT_STALL_MS }: GradingOptions,
): StallListener {
  const unknown = `no score after ${stallMs / 1000} s: the bot is still playing, or it has stalled, which this Arena does not report and waits out for 5 minutes. To see each move, grade through arena relay`;
  return {
    stallMs,
    onStall: (report) => reportStall(session, report),
    onUnknown: () => notifyOnce(session, unknown),
  };
}

/** The bot of `arena grade --run`. Each evaluation finds it running, and its scorecard tells of a crash. */
class GradedBot {
  private bot: ArenaBotProcess | undefined;
  /** The first time that it ended in the current evaluation. */
  private exit: ProcessExit | undefined;

  /** Gives the bot's address, once it listens. */
  async start(session: ProcessSession, options: SupervisedBotOptions): Promise<Result<string>> {
    const onExit = (exit: ProcessExit) => {
      this.exit ??= exit;
    };
    const started = await startSupervisedBot(session, { ...options, onExit });
    if (!started.ok) return started;
    this.bot = started.value;
    return ok(this.bot.url);
  }

  async ensureListening(): Promise<Result> {
    return this.bot?.ensureListening() ?? fail('the bot has not been started');
  }

  async supervise(evaluate: () => Promise<Result<GradedEvaluation>>): Promise<Result<GradedEvaluation>> {
    const listening = await this.ensureListening();
    if (!listening.ok) return listening;
    this.exit = undefined;
    const graded = await evaluate();
    if (!graded.ok) return graded;
    const { scorecard } = graded.value;
    // A bot that is stuck would cost the next evaluation too.
    if (scorecard.battles.some(fellSilent)) this.bot?.kill();
    const battles = scorecard.battles.map((battle) => this.withExit(battle));
    return ok({ ...graded.value, scorecard: { ...scorecard, battles } });
  }

  private withExit(battle: BattleScore): BattleScore {
    const isExplained = this.exit && fellSilent(battle);
    return isExplained
      ? { ...battle, why: `the bot ${this.exit?.summary} in this evaluation; ${battle.why}` }
      : battle;
  }
}

const fellSilent = ({ message }: BattleScore): boolean =>
  isSilenceMessage(message) || /^POST \S+ failed: (?!it answered)/.test(message);

/** How either Arena words a post that found no HTTP server. */
const NEVER_REACHED = /connection was refused|ECONNREFUSED|no such host|ENOTFOUND|looked up|does not speak/;

/** What to look at after a failed post. A bot that has answered or played anything was up. */
function adviceOn(
  error: string,
  { team, run }: { readonly team?: string; readonly run?: string },
  scorecards: readonly Scorecard[],
): string {
  if (!team && !run) return 'check --public-url and --host';
  if (/(answered|status code) (404|405|501)/.test(error))
    return 'the bot is up, but has no POST route for this game';
  if (/answered 3\d\d/.test(error)) return 'give --team the address that the bot redirects to';
  if (/no answer within/.test(error))
    return 'the bot is up, but stalled: it should answer first, and then play';
  const messages = scorecards.flatMap(({ battles }) => battles.map(({ message }) => message));
  return [error, ...messages].every((message) => NEVER_REACHED.test(message))
    ? 'check --team, and that the bot is up'
    : 'the bot was up, but failed or crashed: see the scorecard, and its own output';
}

export interface GradingOptions
  extends TeamServerOptions,
    RunOptions,
    Pick<ArenaOptions, 'stallMs' | 'slowAnswerMs' | 'closeDelayMs' | 'clock'> {
  readonly game: ArenaGame | 'all';
  /** The URL of a bot to grade. Without it or `run`, our engine is graded. */
  readonly team?: string;
  readonly case?: string;
  readonly repeat?: number;
  readonly tryout?: boolean;
  readonly minScore?: number;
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
  const server = await (grading.team || grading.run
    ? startServersForBot(session, grading)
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

async function gradeAll(
  session: Pick<Session, 'matches' | 'status' | 'scorecards'>,
  grading: GradingOptions,
  games: readonly ArenaGame[],
  { grader, setup, ownBot }: GradingServer,
): Promise<Result> {
  const { repeat = 1 } = grading;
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
      const evaluate = () => grader.grade(setup, { ...grading, game });
      const graded = await (ownBot ? ownBot.supervise(evaluate) : evaluate());
      if (!graded.ok) return graded;
      const { scorecard, postError } = graded.value;
      scorecards.push(scorecard);
      setProgress(scorecards.flatMap(({ battles }) => battles).length);
      session.scorecards.add(scorecard);
      firstPostError ??= postError;
    }
    if (firstPostError)
      return fail(
        `the Arena could not post a battle (${firstPostError}): ${adviceOn(firstPostError, grading, scorecards)}`,
      );
  }
  session.status.update({ text: '' });
  return checkMinScore(scorecards, grading.minScore);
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
