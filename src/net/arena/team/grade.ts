import { faultOfExit, type ProcessExit } from '../../../bots/bot-process.ts';
import { Program } from '../../../bots/identity.ts';
import type { RosterBot } from '../../../bots/roster.ts';
import { fail, OK, ok, type Result, usageFailure } from '../../../common/result.ts';
import { GAMES } from '../../../games/games.ts';
import { otherSeat } from '../../../games/rules.ts';
import type { Session } from '../../../session/session.ts';
import type { ServerAddress } from '../../../session/stores.ts';
import type { BattleScore, Scorecard } from '../../../session/summaries.ts';
import {
  type ArenaBotProcess,
  type RunOptions,
  type SupervisedBotOptions,
  startSupervisedBot,
} from '../bot/arena-bot-process.ts';
import { casesOf, unknownCaseReason } from '../cases.ts';
import { DEFAULT_STALL_MS } from '../conduct.ts';
import { readScoreLine } from '../faults.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import { type ArenaOptions, serveArena } from '../server/arena.ts';
import type { SchedulerOptions } from './battle-scheduler.ts';
import { emptyScorecard, gradebookRow } from './gradebook.ts';
import { CALLBACK_PATH, type GradedEvaluation, type GradeRequest } from './grader.ts';
import { startTeamEndpoint } from './listen.ts';
import {
  startTeamServer,
  type TeamEndpoint,
  type TeamServerOptions,
  type TeamSession,
  warnIfBotStartsNoBattle,
} from './team-server.ts';

export interface GradingOptions
  extends TeamServerOptions,
    RunOptions,
    Pick<ArenaOptions, 'stallMs' | 'slowAnswerMs' | 'closeDelayMs' | 'clock'> {
  readonly game: ArenaGame | 'all';
  /** The URL of a bot to grade. Without it or `run`, our engine is graded. */
  readonly team?: string;
  /** The bots of a roster, which are started and graded one after another. */
  readonly bots?: readonly RosterBot[];
  readonly case?: string;
  readonly repeat?: number;
  readonly tryout?: boolean;
  readonly minScore?: number;
}

type GradingServers = TeamEndpoint & {
  /** The bot of `--run`, and each time that it has ended in the current evaluation. */
  readonly ownBot?: { readonly process: ArenaBotProcess; readonly exits: ProcessExit[] };
  /** Starts a bot, and gives the servers for grading it. */
  withBot?(bot: Pick<SupervisedBotOptions, 'run' | 'name' | 'program'>): Promise<Result<GradingServers>>;
};

type GradingSession = Pick<Session, 'matches' | 'status' | 'scorecards' | 'botReports'>;

interface PreparedGrading {
  readonly address: ServerAddress;
  /** Runs the evaluations, and ends the session. */
  start(): void;
}

/** Starts the servers that grading needs. No evaluation runs until `start` is called. */
export async function prepareGrading(
  session: TeamSession & GradingSession,
  grading: GradingOptions,
  options: SchedulerOptions,
): Promise<Result<PreparedGrading>> {
  const games = gamesToGrade(grading);
  if (!games.ok) return games;
  const server = await (grading.team || grading.run || grading.bots
    ? startServersForBot(session, grading)
    : startTeamEndpoint(session, grading, options));
  if (!server.ok) return server;
  const { port, url, grader } = server.value;
  const start = async () => {
    const graded = await (grading.bots ? gradeRoster : gradeAll)(session, grading, games.value, server.value);
    if (!grader.isClosed) session.lifetime.end(graded.ok ? undefined : graded);
  };
  return ok({ address: { port, url }, start });
}

export function gamesToGrade({
  game,
  case: name,
}: Pick<GradingOptions, 'game' | 'case'>): Result<ArenaGame[]> {
  const games = (game === 'all' ? ARENA_GAMES : [game]).filter((each) => casesOf(each, name).length > 0);
  if (games.length > 0) return ok(games);
  return usageFailure(
    game === 'all' ? `no game has the case ${name}: name a game to see its cases` : unknownCaseReason(game),
  );
}

/**
 * Starts the server for the Arena's callback, an embedded Arena unless another is named, and the bot if we run it.
 * The embedded Arena gets the chosen port, because the bot must know where to find it. Without one, the callback
 * server gets the port. Either way, that is the address that is given.
 */
async function startServersForBot(
  session: TeamSession,
  grading: GradingOptions,
): Promise<Result<GradingServers>> {
  const { host, team, run, startMs, stallMs = DEFAULT_STALL_MS } = grading;
  const callbackServer = await startTeamServer(session, grading.arena ? grading : { host, port: 0 });
  if (!callbackServer.ok) return callbackServer;
  const { grader, ownUrl } = callbackServer.value;
  let bot: ArenaBotProcess | undefined;
  // One process plays all the battles of an evaluation at once, so each gets whatever is printed while it goes on.
  session.matches.onAdded((match) => {
    if (match.arenaSeat) bot?.supervisor.process.output.follow({ match, seat: otherSeat(match.arenaSeat) });
  });
  // The bot's address is added once it is known.
  const allowed = [ownUrl + CALLBACK_PATH];
  const server = grading.arena
    ? callbackServer
    : await serveArena(session, {
        ...grading,
        allowed,
        endsStalledBattles: true,
        reviveTeam: async () => bot?.ensureListening() ?? fail('we do not run the bot'),
        // The scorecard shows the failed posts and the refused requests.
        onPostFailed: undefined,
        onRefused: undefined,
      });
  if (!server.ok) return server;
  const { port, url } = server.value;
  const arena = grading.arena ?? url;
  const teamUrl = team ?? '';
  if (team) allowed.push(team);
  if (!grading.arena) warnIfBotStartsNoBattle(session, arena);
  const findSeen = (_: ArenaGame, id: string) => {
    const match = [...session.matches].find((each) => each.id === id);
    return match && { match };
  };
  const servers = { port, url, grader, ownUrl, arena, teamUrl, findSeen, ...(grading.arena && { stallMs }) };
  const withBot: GradingServers['withBot'] = async (given) => {
    const exits: ProcessExit[] = [];
    const onExit = (exit: ProcessExit) => exits.push(exit);
    const started = await startSupervisedBot(session, {
      ...given,
      startMs,
      url: team,
      arenaUrl: arena,
      onExit,
    });
    if (!started.ok) return started;
    bot = started.value;
    allowed.push(bot.url);
    return ok({ ...servers, teamUrl: bot.url, ownBot: { process: bot, exits } });
  };
  return run ? withBot({ run }) : ok({ ...servers, withBot });
}

/** The evaluation finds the bot of `--run` running, and its scorecard tells of a crash. */
async function gradeOnce(servers: GradingServers, request: GradeRequest): Promise<Result<GradedEvaluation>> {
  if (!servers.ownBot) return servers.grader.grade(servers, request);
  const { process, exits } = servers.ownBot;
  const listening = await process.ensureListening();
  if (!listening.ok) return listening;
  exits.length = 0;
  const graded = await servers.grader.grade(servers, request);
  if (!graded.ok) return graded;
  const { scorecard } = graded.value;
  const [exit] = exits;
  const peakMb = process.supervisor.process.memory.read();
  // A bot that is stuck would cost the next evaluation too.
  if (scorecard.battles.some(fellSilent)) process.kill();
  const battles = scorecard.battles.map((battle) =>
    exit && fellSilent(battle)
      ? {
          ...battle,
          cause: faultOfExit(exit).cause,
          why: `the bot ${exit.summary} in this evaluation; ${battle.why}`,
        }
      : battle,
  );
  return ok({ ...graded.value, scorecard: { ...scorecard, battles, peakMb } });
}

function fellSilent({ message }: BattleScore): boolean {
  const { isSilence, isUnanswered } = readScoreLine(message);
  return isSilence || isUnanswered;
}

async function gradeAll(
  session: GradingSession,
  grading: GradingOptions,
  games: readonly ArenaGame[],
  servers: GradingServers,
): Promise<Result> {
  const { repeat = 1 } = grading;
  const cases = games.flatMap((game) => casesOf(game, grading.case));
  const setProgress = trackProgress(session, repeat * cases.length);
  const scorecards: Scorecard[] = [];
  for (let run = 1; run <= repeat; run++) {
    // A bot may not play every game, so a failed post does not stop the other games from being graded.
    let firstPostError: string | undefined;
    for (const game of games) {
      const runText = repeat > 1 ? `, run ${run} of ${repeat}` : '';
      session.status.update({ text: `Grading ${GAMES[game].title} on ${servers.arena}${runText}` });
      const graded = await gradeOnce(servers, { ...grading, game });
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

/** A bot that fails gets no points, and the others are graded all the same. */
async function gradeRoster(
  session: GradingSession,
  grading: GradingOptions,
  games: readonly ArenaGame[],
  servers: GradingServers,
): Promise<Result> {
  const { bots = [], repeat = 1 } = grading;
  const cases = games.flatMap((game) => casesOf(game, grading.case));
  const setProgress = trackProgress(session, bots.length * repeat * cases.length);
  const scorecards: Scorecard[] = [];
  for (const bot of bots) {
    const { name, command } = bot;
    session.status.update({ text: `Grading ${name}` });
    const started =
      (await servers.withBot?.({ name, run: command, program: new Program(command, bot) })) ?? ok(servers);
    for (const game of Array.from({ length: repeat }, () => games).flat()) {
      const graded = started.ok ? await gradeOnce(started.value, { ...grading, game }) : started;
      if (servers.grader.isClosed) return OK;
      const card = graded.ok
        ? graded.value.scorecard
        : emptyScorecard(game, casesOf(game, grading.case), graded);
      const scorecard = { bot: name, ...card };
      scorecards.push(scorecard);
      setProgress(scorecards.flatMap(({ battles }) => battles).length);
      session.scorecards.add(scorecard);
    }
    if (started.ok) started.value.ownBot?.process.supervisor.close();
  }
  const rows = bots.map(({ name }) =>
    gradebookRow(
      name,
      scorecards.filter(({ bot }) => bot === name),
    ),
  );
  session.status.update({ text: '' });
  session.botReports.add({ type: 'gradebook', bots: rows });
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
  const scores = tooLow
    .map(
      ({ bot, game, score }) =>
        `${bot === undefined ? '' : `${bot} at `}${GAMES[game].title} scored ${score}`,
    )
    .join(', ');
  return tooLow.length > 0 ? fail(`${scores}, below --min-score ${minScore}`) : OK;
}

/** How either Arena words a post that found no HTTP server. */
const NEVER_REACHED = /connection was refused|ECONNREFUSED|no such host|ENOTFOUND|looked up|does not speak/;

/** What to look at after a failed post. A bot that has answered or played anything was up. */
function adviceOn(error: string, { team, run }: GradingOptions, scorecards: readonly Scorecard[]): string {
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
