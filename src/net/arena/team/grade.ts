import { CommandError, errorMessage, UsageError } from '../../../common/errors.ts';
import { GAMES } from '../../../games/games.ts';
import type { Address, Session } from '../../../session/session.ts';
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
  readonly address: Address;
  /** Runs the evaluations, and ends the room. */
  start(): void;
}

export async function prepareGrading(room: Session, plan: GradePlan, options: DeskOptions): Promise<Grading> {
  const games = gamesOf(plan);
  const examiner = await (plan.team ? examineBot(room, plan, plan.team) : openTeam(room, plan, options));
  const start = () =>
    gradeAll(room, plan, games, examiner).then(
      (scorecards) => room.end(shortOf(scorecards, plan.minScore)),
      (error) => examiner.grader.isClosed || room.end(new CommandError(errorMessage(error))),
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
async function examineBot(room: Session, plan: GradePlan, teamUrl: string): Promise<Examiner> {
  const { host, port, dialect, seed } = plan;
  const app = newApp();
  const grader = new Grader(room, app);
  const own = await serveApp(app, host, plan.arena ? port : 0);
  room.onClose(own.close);
  if (plan.arena)
    return { ...own, grader, parties: { arena: plan.arena, teamUrl, ownUrl: plan.publicUrl ?? own.url } };
  const allowed = [teamUrl, own.url + CALLBACK_PATH];
  const arena = await serveArena(room, { host, port, dialect, seed, allowed, onTrouble: undefined });
  warnIfBotStartsNone(room, arena.url);
  return { ...arena, grader, parties: { arena: arena.url, teamUrl, ownUrl: own.url } };
}

async function gradeAll(
  room: Session,
  plan: GradePlan,
  games: readonly ArenaGame[],
  { grader, parties }: Examiner,
): Promise<Scorecard[]> {
  const { repeat = 1, team } = plan;
  const advance = trackProgress(room, repeat * games.flatMap((game) => casesOf(game, plan.case)).length);
  const scorecards: Scorecard[] = [];
  for (let run = 1; run <= repeat; run++) {
    // A bot may not know every game, so the others are still graded.
    let firstTrouble: string | undefined;
    for (const game of games) {
      const which = repeat > 1 ? `, run ${run} of ${repeat}` : '';
      room.update({ status: `Grading ${GAMES[game].title} on ${parties.arena}${which}` });
      const { scorecard, trouble } = await grader.grade(parties, { ...plan, game });
      scorecards.push(scorecard);
      advance(scorecards.flatMap(({ battles }) => battles).length);
      room.score(scorecard);
      firstTrouble ??= trouble;
    }
    const mend = team
      ? 'check --team, and that the bot is up and plays this game'
      : 'check --public-url and --host';
    if (firstTrouble) throw new CommandError(`the Arena could not post a battle (${firstTrouble}): ${mend}`);
  }
  room.update({ status: '' });
  return scorecards;
}

/** Counts battles as they end, where they can be seen. Gives the way to count those that could not. */
function trackProgress(room: Session, total: number): (done: number) => void {
  let seen = 0;
  const advance = (done: number) =>
    room.update({ progress: { done: Math.min(total, Math.max(done, room.progress?.done ?? 0)), total } });
  room.subscribe((event) => {
    if (event.type === 'match') event.match.subscribe(({ type }) => type === 'result' && advance(++seen));
  });
  advance(0);
  return advance;
}

function shortOf(scorecards: readonly Scorecard[], minScore = 0): CommandError | undefined {
  const short = scorecards.filter(({ score }) => score < minScore);
  const scores = short.map(({ game, score }) => `${GAMES[game].title} scored ${score}`).join(', ');
  return short.length > 0 ? new CommandError(`${scores}, below --min-score ${minScore}`) : undefined;
}
