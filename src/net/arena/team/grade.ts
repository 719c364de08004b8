import { CommandError, errorMessage, UsageError } from '../../../common/errors.ts';
import { type Failure, fail } from '../../../common/result.ts';
import { GAMES } from '../../../games/games.ts';
import type { Session } from '../../../session/session.ts';
import type { ServerAddress } from '../../../session/status.ts';
import type { Scorecard } from '../../../session/summaries.ts';
import { casesOf, noSuchCase } from '../cases.ts';
import { newApp, serveApp } from '../http.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import { serveArena } from '../serve.ts';
import type { DeskOptions } from './desk.ts';
import { CALLBACK_PATH, Grader, type Parties } from './grader.ts';
import { openTeam } from './listen.ts';
import { type Station, warnIfBotStartsNone } from './station.ts';

export interface GradePlan extends Station {
  readonly game: ArenaGame | 'all';
  /** Someone's own bot, in place of our engine. */
  readonly team?: string;
  readonly case?: string;
  readonly repeat?: number;
  readonly tryout?: boolean;
  readonly minScore?: number;
}

interface Examiner {
  readonly grader: Grader;
  readonly parties: Parties;
  /** The server of ours that the other side must find. */
  readonly port: number;
  readonly url: string;
}

interface Grading {
  readonly address: ServerAddress;
  /** Runs the evaluations, and ends the session. */
  start(): void;
}

export async function prepareGrading(
  session: Session,
  plan: GradePlan,
  options: DeskOptions,
): Promise<Grading> {
  const games = gamesOf(plan);
  const examiner = await (plan.team
    ? examineBot(session, plan, plan.team)
    : openTeam(session, plan, options));
  const start = () =>
    gradeAll(session, plan, games, examiner).then(
      (scorecards) => session.lifetime.end(shortOf(scorecards, plan.minScore)),
      (error) => examiner.grader.isClosed || session.lifetime.end(fail(errorMessage(error))),
    );
  return { address: { port: examiner.port, url: examiner.url }, start };
}

function gamesOf({ game, case: name }: GradePlan): ArenaGame[] {
  const games = (game === 'all' ? ARENA_GAMES : [game]).filter((each) => casesOf(each, name).length > 0);
  if (games.length > 0) return games;
  throw new UsageError(
    game === 'all' ? `no game has the case ${name}: name a game to see its cases` : noSuchCase(game),
  );
}

/** The bot must be told where its Arena is, so an embedded one takes the port; otherwise the callback does. */
async function examineBot(session: Session, plan: GradePlan, teamUrl: string): Promise<Examiner> {
  const { host, port, dialect, seed } = plan;
  const app = newApp();
  const grader = new Grader(session, app);
  const own = await serveApp(app, host, plan.arena ? port : 0);
  session.lifetime.onClose(own.close);
  if (plan.arena)
    return { ...own, grader, parties: { arena: plan.arena, teamUrl, ownUrl: plan.publicUrl ?? own.url } };
  const allowed = [teamUrl, own.url + CALLBACK_PATH];
  const arena = await serveArena(session, { host, port, dialect, seed, allowed, onTrouble: undefined });
  warnIfBotStartsNone(session, arena.url);
  return { ...arena, grader, parties: { arena: arena.url, teamUrl, ownUrl: own.url } };
}

async function gradeAll(
  session: Session,
  plan: GradePlan,
  games: readonly ArenaGame[],
  { grader, parties }: Examiner,
): Promise<Scorecard[]> {
  const { repeat = 1, team } = plan;
  const advance = trackProgress(session, repeat * games.flatMap((game) => casesOf(game, plan.case)).length);
  const scorecards: Scorecard[] = [];
  for (let run = 1; run <= repeat; run++) {
    // A bot may not know every game, so the others are still graded.
    let firstTrouble: string | undefined;
    for (const game of games) {
      const which = repeat > 1 ? `, run ${run} of ${repeat}` : '';
      session.status.update({ text: `Grading ${GAMES[game].title} on ${parties.arena}${which}` });
      const { scorecard, trouble } = await grader.grade(parties, { ...plan, game });
      scorecards.push(scorecard);
      advance(scorecards.flatMap(({ battles }) => battles).length);
      session.scorecards.add(scorecard);
      firstTrouble ??= trouble;
    }
    const mend = team
      ? 'check --team, and that the bot is up and plays this game'
      : 'check --public-url and --host';
    if (firstTrouble) throw new CommandError(`the Arena could not post a battle (${firstTrouble}): ${mend}`);
  }
  session.status.update({ text: '' });
  return scorecards;
}

/** Counts battles as they end, where they can be seen. Gives the way to count those that could not. */
function trackProgress(session: Session, total: number): (done: number) => void {
  let seen = 0;
  const advance = (done: number) =>
    session.status.update({
      progress: { done: Math.min(total, Math.max(done, session.status.progress?.done ?? 0)), total },
    });
  session.matches.onAdded((match) => match.subscribe(({ type }) => type === 'result' && advance(++seen)));
  advance(0);
  return advance;
}

function shortOf(scorecards: readonly Scorecard[], minScore = 0): Failure | undefined {
  const short = scorecards.filter(({ score }) => score < minScore);
  const scores = short.map(({ game, score }) => `${GAMES[game].title} scored ${score}`).join(', ');
  return short.length > 0 ? fail(`${scores}, below --min-score ${minScore}`) : undefined;
}
