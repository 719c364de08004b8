import { randomUUID } from 'node:crypto';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import * as z from 'zod/mini';
import { ok, type Result } from '../../../common/result.ts';
import { pick } from '../../../engines/random.ts';
import { type BattleCase, casesOf, unknownCaseReason } from '../cases.ts';
import {
  type HttpApp,
  httpError,
  idSchema,
  newApp,
  openEventStream,
  type RouteContext,
  type RunningServer,
  readBody,
  refuseForeignPages,
  refuseHead,
  serveApp,
  validateFields,
  valueOrHttpError,
} from '../http-server.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import { DIALECT_HEADER, type JsonObject, moveReceipt, routeUrl } from '../protocol.ts';
import { type BattleOptions, BattleRegistry } from './battle-registry.ts';
import { type EvaluationOptions, EvaluationRunner } from './evaluation-runner.ts';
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
  app.use((context, next) => {
    context.env.outgoing.setHeader(DIALECT_HEADER, battles.dialect);
    return next();
  });
  for (const game of ARENA_GAMES) {
    addBattleRoutes(app, game, battles);
    addEvaluationRoutes(app, game, evaluations, allowed);
  }
  const server = await serveApp(app, host, port);
  if (!server.ok) return server;
  const close = async () => {
    evaluations.close();
    await server.value.close();
    await battles.close();
  };
  return ok({ ...server.value, battles, close });
}

function addBattleRoutes(app: HttpApp, game: ArenaGame, battles: BattleRegistry): void {
  app.get(`/${game}/hi`, (context) => context.json({ hi: 'hi' }));

  app.post(`/${game}/battle`, async (context) => {
    refuseForeignPages(context);
    const cases = chosenCases(game, (await readBody(context)).fields);
    return context.json({ battleId: valueOrHttpError(battles.create(pick(cases, battles.random))).id });
  });

  app.get(`/${game}/start/:id`, (context) => {
    refuseHead(context);
    const battle = valueOrHttpError(battles.find(game, context.req.param('id'), 'battle not found'));
    battle.start(openEventStream(context));
    return RESPONSE_ALREADY_SENT;
  });

  app.post(`/${game}/play/:id`, async (context) => {
    const { fields } = await readBody(context);
    const battle = valueOrHttpError(battles.find(game, context.req.param('id'), 'Battle not found'));
    return context.json(moveReceipt(battle.play(fields)));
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
  const scoresOf = (runId: string) => {
    const evaluation = evaluations.find(game, runId);
    if (!evaluation) throw httpError(404, 'run not found');
    return evaluation.scores;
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
    const scores = scoresOf(context.req.param('runId'));
    return context.json(
      scores ? Object.fromEntries(scores.map(({ id, message }) => [id, message])) : pending,
    );
  });

  app.get(`/${game}/report/:runId`, (context) => {
    const battles = scoresOf(context.req.param('runId'));
    return context.json(battles ? { battles } : pending);
  });
}

function chosenCases(game: ArenaGame, fields: JsonObject): BattleCase[] {
  const cases = casesOf(game, validateFields(caseSchema, fields).caseType || undefined);
  if (cases.length === 0) throw httpError(400, unknownCaseReason(game));
  return cases;
}
