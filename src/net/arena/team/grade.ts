import { fail, OK, ok, type Result, usageFailure } from '../../../common/result.ts';
import { GAMES } from '../../../games/games.ts';
import type { Session } from '../../../session/session.ts';
import type { ServerAddress } from '../../../session/status.ts';
import type { Scorecard } from '../../../session/summaries.ts';
import type { RunOptions } from '../bot/supervised-bot.ts';
import { casesOf, unknownCaseReason } from '../cases.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import type { ArenaOptions } from '../server/arena.ts';
import type { SchedulerOptions } from './battle-scheduler.ts';
import { type GradingServer, startServersForBot } from './grading-servers.ts';
import { startTeamEndpoint } from './listen.ts';
import { adviceOn } from './post-advice.ts';
import type { TeamServerOptions, TeamSession } from './team-server.ts';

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
