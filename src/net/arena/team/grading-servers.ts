import { ok, type Result } from '../../../common/result.ts';
import { addWatchHint, newApp, serveApp } from '../http-server.ts';
import { notifyOnce, reportStall } from '../notices.ts';
import { serveArena } from '../serve.ts';
import { DEFAULT_STALL_MS } from '../stall-watch.ts';
import type { StallListener } from './evaluation-client.ts';
import type { GradingOptions } from './grade.ts';
import { GradedBot } from './graded-bot.ts';
import { CALLBACK_PATH, type EvaluationSetup, Grader } from './grader.ts';
import { type TeamSession, warnIfBotStartsNoBattle } from './team-server.ts';

export interface GradingServer {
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
export async function startServersForBot(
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
