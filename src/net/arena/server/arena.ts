import { randomUUID } from 'node:crypto';
import * as z from 'zod/mini';
import { ok, type Result } from '../../../common/result.ts';
import { pick } from '../../../engines/random.ts';
import type { SessionStatus } from '../../../session/status.ts';
import { type BattleCase, casesOf, unknownCaseReason } from '../cases.ts';
import { describeRefusal, NOT_HTTP, type Refusal, refusalOf } from '../conduct.ts';
import {
  addWatchHint,
  type HttpApp,
  httpError,
  idSchema,
  newApp,
  type RouteContext,
  type RunningServer,
  readBody,
  refuseForeignPages,
  serveApp,
  validateFields,
  valueOrHttpError,
} from '../http-server.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import { DIALECT_HEADER, type JsonObject, routeUrl } from '../protocol.ts';
import { type BattleOptions, BattleRegistry } from './battle-registry.ts';
import { addPlayRoutes } from './battle-routes.ts';
import type { EvaluationOptions } from './evaluation.ts';
import { EvaluationRunner } from './evaluation-runner.ts';
import { allowedTarget, defaultAllowedHosts } from './post-targets.ts';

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
  /** Called with a sentence about each request that is refused. */
  readonly onRefused?: (text: string) => void;
}

export interface EmbeddedArena extends RunningServer {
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
  const app = newApp();
  const onRefused = (refusal: Refusal, caller: string) => {
    const conduct = battleIdsIn(refusal.request)
      .map((id) => battles.conductIn(id))
      .find(Boolean);
    if (conduct) conduct.onRefused(refusal);
    else evaluations.onUnplacedRefusal(refusal, caller);
    options.onRefused?.(describeRefusal(refusal));
  };
  app.use(async (context, next) => {
    const { incoming, outgoing } = context.env;
    const caller = incoming.socket.remoteAddress ?? '';
    outgoing.setHeader(DIALECT_HEADER, battles.dialect);
    await next();
    if (context.error) onRefused(refusalOf(context, context.res.status, context.error.message), caller);
  });
  if (options.status) addWatchHint(app, options.status);
  for (const game of ARENA_GAMES) {
    addBattleRoutes(app, game, battles);
    addPlayRoutes(app, game, battles);
    addEvaluationRoutes(app, game, evaluations, allowed);
  }
  const server = await serveApp(app, host, port, (reason, caller) =>
    onRefused({ ...NOT_HTTP, reason }, caller),
  );
  if (!server.ok) return server;
  const close = async () => {
    evaluations.close();
    await server.value.close();
    await battles.close();
  };
  return ok({ ...server.value, battles, close });
}

const battleIdsIn = (text: string): string[] => text.match(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g) ?? [];

function addBattleRoutes(app: HttpApp, game: ArenaGame, battles: BattleRegistry): void {
  app.get(`/${game}/hi`, (context) => context.json({ hi: 'hi' }));

  app.post(`/${game}/battle`, async (context) => {
    refuseForeignPages(context);
    const cases = chosenCases(game, (await readBody(context)).fields);
    return context.json({ battleId: valueOrHttpError(battles.create(pick(cases, battles.random))).id });
  });
}

function addEvaluationRoutes(
  app: HttpApp,
  game: ArenaGame,
  evaluations: EvaluationRunner,
  allowed: readonly string[],
): void {
  const checkTarget = async (context: RouteContext, url: string) =>
    valueOrHttpError(await allowedTarget(url, context.env.incoming.socket.remoteAddress ?? '', allowed));
  const findRun = (runId: string) => {
    const evaluation = evaluations.find(game, runId);
    if (!evaluation) throw httpError(404, 'run not found');
    return evaluation;
  };
  const pending = { message: 'no result yet' };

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
    return context.json(
      scores ? Object.fromEntries(scores.map(({ id, message }) => [id, message])) : pending,
    );
  });

  app.get(`/${game}/report/:runId`, async (context) => {
    const { report, stalled } = findRun(context.req.param('runId'));
    return context.json((await report?.()) ?? { ...pending, stalled });
  });
}

function chosenCases(game: ArenaGame, fields: JsonObject): BattleCase[] {
  const cases = casesOf(game, validateFields(caseSchema, fields).caseType || undefined);
  if (cases.length === 0) throw httpError(400, unknownCaseReason(game));
  return cases;
}
