import * as z from 'zod/mini';
import { ok, type Result } from '../../../common/result.ts';
import { GAMES } from '../../../games/games.ts';
import type { Session } from '../../../session/session.ts';
import type { SessionAction } from '../../../session/stores.ts';
import type { BattleSession } from '../client/battle-client.ts';
import { arenaUnreachable, pingArena } from '../client/battle-stream.ts';
import {
  type HttpApp,
  idSchema,
  type RequestBody,
  type RouteContext,
  readBody,
  refuseForeignPages,
  validateFields,
} from '../http-server.ts';
import { ARENA_GAMES, type ArenaGame, type Dialect } from '../names.ts';
import { startSessionArena } from '../server/arena.ts';
import type { EvaluationSetup, Grader } from './grader.ts';

const postSchema = z.object({ battleId: idSchema });

interface PostedBattle {
  readonly game: ArenaGame;
  readonly id: string;
  readonly body: RequestBody;
}

/** The routes to which an Arena posts a team's battles. */
export function addTeamRoutes(
  app: HttpApp,
  onBattle: (battle: PostedBattle, context: RouteContext) => Response | Promise<Response>,
): void {
  for (const game of ARENA_GAMES) {
    app.post(`/${game}`, async (context) => {
      refuseForeignPages(context);
      const body = await readBody(context);
      return onBattle({ game, id: validateFields(postSchema, body.fields).battleId, body }, context);
    });
  }
}

// A team server is a server of ours that an Arena posts battles to. `listen`, `relay` and `grade` each start one.

/** The stores that a team server needs. */
export type TeamSession = BattleSession &
  Pick<Session, 'status' | 'scorecards' | 'actions' | 'recorder' | 'log'>;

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

const PING_TIMEOUT_MS = 3000;
const FIRST_START_TIMEOUT_MS = 5000;

/** Gives the URL of the Arena that the options name. If they name none, it starts an embedded one. */
export async function resolveArena(
  session: Pick<Session, 'lifetime'>,
  { arena, dialect, seed }: TeamServerOptions,
): Promise<Result<string>> {
  if (arena) return ok(arena);
  const embedded = await startSessionArena(session, { dialect, seed });
  return embedded.ok ? ok(embedded.value.url) : embedded;
}

/** This is only a warning, because the Arena may be started after us. */
export async function warnIfUnreachable(session: Pick<Session, 'notices'>, arena: string): Promise<void> {
  const ping = await pingArena(arena, ARENA_GAMES[0], { timeoutMs: PING_TIMEOUT_MS });
  if (!ping.ok) session.notices.add(arenaUnreachable(arena, ping).reason);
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

/**
 * Sets the session's actions: one that asks for an evaluation, one that switches its game, and then `otherActions`.
 * Returns a function that switches to a game and asks for its evaluation.
 */
export function addEvaluationActions(
  session: Pick<Session, 'notices' | 'scorecards' | 'actions'>,
  grader: Grader,
  setup: EvaluationSetup,
  otherActions: readonly SessionAction[] = [],
): TeamServer['requestEvaluation'] {
  const evaluate = async (game: ArenaGame) => {
    const graded = await grader.grade(setup, { game });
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
  return (game) => {
    selectGame(game);
    void evaluate(game);
  };
}
