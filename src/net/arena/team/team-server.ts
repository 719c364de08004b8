import * as z from 'zod/mini';
import { ok, type Result } from '../../../common/result.ts';
import { GAMES } from '../../../games/games.ts';
import type { Session } from '../../../session/session.ts';
import type { SessionAction } from '../../../session/stores.ts';
import type { HttpBody } from '../../http-client.ts';
import type { BattleSession } from '../client/battle-client.ts';
import { arenaUnreachable, pingArena } from '../client/battle-stream.ts';
import {
  addWatchHint,
  type HttpApp,
  idSchema,
  newApp,
  type Refusal,
  type RouteContext,
  readBody,
  refuseForeignPages,
  serveApp,
  validateFields,
} from '../http-server.ts';
import { ARENA_GAMES, type ArenaGame, type Dialect } from '../names.ts';
import { startSessionArena } from '../server/arena.ts';
import { type EvaluationSetup, Grader } from './grader.ts';

// A team server is a server of ours that an Arena posts battles to. `listen`, `relay` and `grade` each start one.

/** The stores that a team server needs. */
export type TeamSession = BattleSession &
  Pick<Session, 'status' | 'scorecards' | 'actions' | 'recorder' | 'log' | 'memoryLimitMb'>;

export interface TeamServerOptions {
  readonly host: string;
  readonly port: number;
  /** The Arena's URL. Without it, an embedded Arena is started. */
  readonly arena?: string;
  /** The URL at which the Arena reaches us, if it is not the one that we listen on. */
  readonly publicUrl?: string;
  readonly dialect?: Dialect;
  readonly seed?: number;
}

export interface TeamServer {
  readonly port: number;
  readonly url: string;
  readonly arena: string;
  /** Asks the Arena for a full evaluation. Its scorecard is added to the session. */
  requestEvaluation(game: ArenaGame): void;
}

/** The server that takes an Arena's callbacks. */
interface CallbackServer extends Pick<TeamServer, 'port' | 'url'>, Pick<EvaluationSetup, 'ownUrl'> {
  readonly grader: Grader;
}

/** All that it takes to ask for evaluations. */
export interface TeamEndpoint extends CallbackServer, EvaluationSetup {}

const PING_TIMEOUT_MS = 3000;
const FIRST_START_TIMEOUT_MS = 5000;

const postSchema = z.object({ battleId: idSchema });

/** Starts a server for the Arena's callbacks and any other routes. It closes with the session. */
export async function startTeamServer(
  session: TeamSession,
  { host, port, publicUrl }: TeamServerOptions,
  addRoutes?: (app: HttpApp) => void,
  onNotHttp?: (refusal: Refusal) => void,
): Promise<Result<CallbackServer>> {
  const app = newApp();
  const grader = new Grader(session, app);
  addWatchHint(app, session.status);
  addRoutes?.(app);
  const server = await serveApp(app, host, port, onNotHttp);
  if (!server.ok) return server;
  const { close, ...address } = server.value;
  session.lifetime.onClose(close);
  return ok({ ...address, ownUrl: publicUrl ?? address.url, grader });
}

/** Reads an Arena's post of a battle to a team. */
export async function readPostedBattle(context: RouteContext): Promise<{ id: string; body: HttpBody }> {
  refuseForeignPages(context);
  const body = await readBody(context);
  return { id: validateFields(postSchema, body.fields).battleId, body };
}

/** Gives the URL of the Arena that the options name. If they name none, it starts an embedded one. */
export async function resolveArena(
  session: Pick<Session, 'lifetime'>,
  { arena, dialect, seed }: TeamServerOptions,
): Promise<Result<string>> {
  if (arena) return ok(arena);
  const embedded = await startSessionArena(session, { dialect, seed });
  return embedded.ok ? ok(embedded.value.url) : embedded;
}

/** A bot that has the wrong Arena address still accepts every post, and would fail only at the start deadline. */
export function warnIfBotStartsNoBattle(
  session: Pick<Session, 'matches' | 'notices' | 'lifetime'>,
  arenaUrl: string,
): void {
  const check = () => {
    if ([...session.matches].every(({ status }) => status === 'waiting'))
      session.notices.add(
        `the bot has started no battle yet: check that it answers each post at once, and uses ${arenaUrl} as its Arena`,
      );
  };
  const unsubscribe = session.matches.onAdded(() => {
    unsubscribe();
    const timer = setTimeout(check, FIRST_START_TIMEOUT_MS);
    session.lifetime.onClose(() => clearTimeout(timer));
  });
}

/** Sets the session's actions: one that asks for an evaluation, one that switches its game, and then `otherActions`. */
export async function offerEvaluations(
  session: TeamSession,
  endpoint: TeamEndpoint,
  otherActions: readonly SessionAction[] = [],
): Promise<TeamServer> {
  const { port, url, arena, grader } = endpoint;
  const ping = await pingArena(arena, ARENA_GAMES[0], { timeoutMs: PING_TIMEOUT_MS });
  // This is only a warning, because the Arena may be started after us.
  if (!ping.ok) session.notices.add(arenaUnreachable(arena, ping).reason);
  const evaluate = async (game: ArenaGame) => {
    const graded = await grader.grade(endpoint, { game });
    if (graded.ok) {
      const { scorecard, postError } = graded.value;
      if (postError) session.notices.add(postError);
      session.scorecards.add(scorecard);
    } else if (!grader.isClosed) session.notices.add(graded.reason);
  };
  const selectGame = (game: ArenaGame) => {
    const next = ARENA_GAMES[ARENA_GAMES.indexOf(game) + 1] ?? ARENA_GAMES[0];
    session.actions.set([
      { name: 'request-battles', label: `get ${GAMES[game].title} battles`, run: () => evaluate(game) },
      { name: 'switch-game', label: 'switch game', run: () => selectGame(next) },
      ...otherActions,
    ]);
  };
  selectGame(ARENA_GAMES[0]);
  const requestEvaluation = (game: ArenaGame) => {
    selectGame(game);
    void evaluate(game);
  };
  return { port, url, arena, requestEvaluation };
}
