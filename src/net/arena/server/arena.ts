import { randomUUID } from 'node:crypto';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { cors } from 'hono/cors';
import * as z from 'zod/mini';
import type { JsonObject } from '../../../common/json.ts';
import { ok, type Result } from '../../../common/result.ts';
import { pick } from '../../../engines/random.ts';
import type { Session } from '../../../session/session.ts';
import type { SessionStatus } from '../../../session/stores.ts';
import { isUuid, SecretMask } from '../../secrets.ts';
import { type BattleCase, casesOf, unknownCaseReason } from '../cases.ts';
import { HABIT_WARNINGS, RefusalNotices, reportStall } from '../conduct.ts';
import {
  addWatchHint,
  callerOf,
  type HttpApp,
  httpError,
  idSchema,
  newApp,
  openEventStream,
  type Refusal,
  type RouteContext,
  type RunningServer,
  readBody,
  readRawBody,
  refuseForeignPages,
  refuseHead,
  serveApp,
  validateFields,
  valueOrHttpError,
} from '../http-server.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import { DIALECT_HEADER, moveReceipt, routeUrl } from '../protocol.ts';
import { readTeamPost } from '../team-post.ts';
import { type BattleOptions, BattleRegistry } from './battle-registry.ts';
import { writeEvent } from './battle-streams.ts';
import { allowedTarget, defaultAllowedHosts, type EvaluationOptions } from './evaluation.ts';
import { EvaluationRunner } from './evaluation-runner.ts';

export interface ArenaOptions extends BattleOptions, EvaluationOptions {
  /** Default: a free port on loopback. */
  readonly host?: string;
  readonly port?: number;
  /**
   * The hosts and exact URLs that it may post to, besides the caller's address. By default that is any host if the
   * Arena listens on loopback, and otherwise none.
   */
  readonly allowed?: readonly string[];
  /** Has the address of the session's feed, for spectators who ask the Arena for it. */
  readonly status?: SessionStatus;
  /** Called with each request that is refused. */
  readonly onRefused?: (refusal: Refusal) => void;
}

interface EmbeddedArena extends RunningServer {
  readonly battles: BattleRegistry;
}

const MAX_URL_LENGTH = 2000;
const VALID_URL_TEXT = 'an http or https URL';
const urlSchema = z
  .string(VALID_URL_TEXT)
  .check(
    z.refine(
      (text) => /^https?:\/\//i.test(text) && text.length <= MAX_URL_LENGTH && URL.canParse(text),
      VALID_URL_TEXT,
    ),
  );
const caseSchema = z.object({ caseType: z.nullish(z.string('the name of a case')) });
const tryoutSchema = z.object({ teamUrl: urlSchema });
const evaluateSchema = z.object({ teamUrl: urlSchema, callbackUrl: urlSchema, runId: idSchema });

/** Starts the embedded Arena: tableflip's own server for the Arena protocol. */
export async function startArena(options: ArenaOptions = {}): Promise<Result<EmbeddedArena>> {
  const { host = '127.0.0.1', port = 0, allowed = defaultAllowedHosts(host) } = options;
  const battles = new BattleRegistry(options);
  const evaluations = new EvaluationRunner(battles, options);
  const onRefused = (refusal: Refusal, caller: string) => {
    const conduct = battleIdsIn(refusal.request)
      .map((id) => battles.conductIn(id))
      .find(Boolean);
    if (conduct) conduct.onRefused(refusal);
    else evaluations.onUnplacedRefusal(refusal, caller);
    options.onRefused?.(refusal);
  };
  const app = newApp(onRefused).use((context, next) => {
    context.env.outgoing.setHeader(DIALECT_HEADER, battles.dialect);
    return next();
  });
  if (options.status) addWatchHint(app, options.status);
  for (const game of ARENA_GAMES) {
    addBattleRoutes(app, game, battles);
    addEvaluationRoutes(app, game, evaluations, battles, allowed);
  }
  const server = await serveApp(app, host, port, onRefused);
  if (!server.ok) return server;
  const close = async () => {
    evaluations.close();
    await server.value.close();
    await battles.close();
  };
  return ok({ ...server.value, battles, close });
}

/** Starts an embedded Arena that closes with the session. */
export async function startSessionArena(
  session: Pick<Session, 'lifetime'>,
  options: ArenaOptions,
): Promise<Result<EmbeddedArena>> {
  const arena = await startArena(options);
  if (arena.ok) session.lifetime.onClose(arena.value.close);
  return arena;
}

/** Like `startSessionArena`, and also shows the Arena's battles, and what goes wrong, in the session. */
export function serveArena(
  session: Pick<Session, 'matches' | 'notices' | 'status' | 'lifetime'>,
  options: ArenaOptions,
): Promise<Result<EmbeddedArena>> {
  const refusals = new RefusalNotices(session);
  return startSessionArena(session, {
    status: session.status,
    onBattle: (match) => session.matches.add(match),
    onPostFailed: (reason) => session.notices.add(reason),
    onRefused: (refusal) => refusals.add(refusal),
    onStall: (report) => reportStall(session, report),
    ...options,
  });
}

const BATTLE_ID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g;

const battleIdsIn = (text: string): string[] => text.match(BATTLE_ID) ?? [];

/** The routes on which a team gets a single battle, and starts and plays any. */
function addBattleRoutes(app: HttpApp, game: ArenaGame, battles: BattleRegistry): void {
  const { dialect } = battles;
  app.get(`/${game}/hi`, (context) => context.json({ hi: 'hi' }));

  app.post(`/${game}/battle`, async (context) => {
    refuseForeignPages(context);
    const cases = chosenCases(game, (await readBody(context)).fields);
    return context.json({ battleId: valueOrHttpError(battles.create(pick(cases, battles.random))).id });
  });

  // A web page may play a battle whose id it knows. It may not ask for battles: see `refuseForeignPages`.
  if (dialect === 'original') {
    app.options(`/${game}/start/:id`, cors());
    app.use(`/${game}/play/:id`, cors());
  }

  app.get(`/${game}/start/:id`, (context) => {
    refuseHead(context);
    const id = context.req.param('id');
    const ended = dialect === 'original' && battles.findEnded(game, id);
    if (ended) {
      // The original server greets the team again, and then stays silent.
      const stream = openEventStream(context);
      writeEvent(stream, ended.greeting);
      stream.setTimeout(battles.closeDelayMs, () => stream.end());
    } else valueOrHttpError(battles.find(game, id, 'battle not found')).start(openEventStream(context));
    return RESPONSE_ALREADY_SENT;
  });

  app.post(`/${game}/play/:id`, async (context) => {
    const id = context.req.param('id');
    const { fields, action, warning } = valueOrHttpError(
      readTeamPost(game, await readRawBody(context), dialect),
    );
    const ended = battles.findEnded(game, id);
    if (ended?.wasFlippedByTeam) ended.conduct.warn(HABIT_WARNINGS.postAfterFlip);
    const battle = valueOrHttpError(battles.find(game, id, 'Battle not found'));
    if (warning) battle.conduct.warn(warning);
    return context.json(moveReceipt(battle.play(fields, action)));
  });
}

function addEvaluationRoutes(
  app: HttpApp,
  game: ArenaGame,
  evaluations: EvaluationRunner,
  battles: BattleRegistry,
  allowed: readonly string[],
): void {
  const checkTarget = async (context: RouteContext, url: string) =>
    valueOrHttpError(await allowedTarget(url, callerOf(context), allowed));
  const findRun = (runId: string) => {
    const evaluation = evaluations.find(game, runId);
    if (!evaluation) throw httpError(404, 'run not found');
    return evaluation;
  };
  const pending = { message: 'no result yet' };
  const mask = new SecretMask();
  /** Anyone may guess a run id such as `1`, so it does not give away a battle that can still be played. */
  const answer = (context: RouteContext, results: object) => {
    const isGuessable = !isUuid(context.req.param('runId') ?? '');
    const shown = (id: string) => (isGuessable && battles.isOpen(id) ? mask.aliasOf(id) : id);
    return context.json(JSON.parse(JSON.stringify(results).replace(BATTLE_ID, shown)));
  };

  app.post(`/${game}/evaluate`, async (context) => {
    refuseForeignPages(context);
    const { fields } = await readBody(context);
    const { teamUrl, callbackUrl, runId } = validateFields(evaluateSchema, fields);
    const cases = chosenCases(game, fields);
    const [team, callback] = await Promise.all([
      checkTarget(context, teamUrl),
      checkTarget(context, callbackUrl),
    ]);
    return context.json(valueOrHttpError(await evaluations.start({ game, runId, cases, team, callback })));
  });

  app.post(`/${game}/tryout`, async (context) => {
    refuseForeignPages(context);
    const { fields } = await readBody(context);
    const { teamUrl } = validateFields(tryoutSchema, fields);
    const runId = randomUUID();
    const cases = chosenCases(game, fields);
    const team = await checkTarget(context, teamUrl);
    const { errors } = valueOrHttpError(await evaluations.start({ game, runId, cases, team }));
    return context.json({
      resultUrl: routeUrl(new URL(context.req.url).origin, game, 'result', runId),
      errors,
    });
  });

  app.get(`/${game}/result/:runId`, (context) => {
    const { scores } = findRun(context.req.param('runId'));
    return answer(
      context,
      scores ? Object.fromEntries(scores.map(({ id, message }) => [id, message])) : pending,
    );
  });

  app.get(`/${game}/report/:runId`, async (context) => {
    const { report, stalled } = findRun(context.req.param('runId'));
    return answer(context, (await report?.()) ?? { ...pending, stalled });
  });
}

function chosenCases(game: ArenaGame, fields: JsonObject): BattleCase[] {
  const cases = casesOf(game, validateFields(caseSchema, fields).caseType || undefined);
  if (cases.length === 0) throw httpError(400, unknownCaseReason(game));
  return cases;
}
