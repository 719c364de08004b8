import { randomUUID } from 'node:crypto';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import * as z from 'zod/mini';
import { pick } from '../../../engines/random.ts';
import { type Case, casesOf, noSuchCase } from '../cases.ts';
import {
  type App,
  type Call,
  checked,
  idSchema,
  newApp,
  openEventStream,
  readBody,
  refusal,
  refuseForeignPages,
  refuseHead,
  type Served,
  serveApp,
} from '../http.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import { DIALECT_HEADER, type Fields, receipt, routeUrl } from '../protocol.ts';
import { type BattleOptions, Battles } from './battles.ts';
import { type RunOptions, Runs } from './runs.ts';
import { allowedTarget, usuallyAllowed } from './targets.ts';

export interface ArenaOptions extends BattleOptions, RunOptions {
  /** Default: a free port on loopback. */
  readonly host?: string;
  readonly port?: number;
  /** The hosts and exact URLs that it may post to, besides the caller. Default: any on loopback, else none. */
  readonly allowed?: readonly string[];
}

export interface EmbeddedArena extends Served {
  readonly battles: Battles;
}

const MAX_URL_LENGTH = 2000;
const A_URL = 'an http or https URL';
const urlSchema = z
  .string(A_URL)
  .check(
    z.refine(
      (text) => /^https?:\/\//i.test(text) && text.length <= MAX_URL_LENGTH && URL.canParse(text),
      A_URL,
    ),
  );
const caseSchema = z.object({ caseType: z.nullish(z.string('the name of a case')) });
const tryoutSchema = z.object({ teamUrl: urlSchema });
const evaluateSchema = z.object({ teamUrl: urlSchema, callbackUrl: urlSchema, runId: idSchema });

export async function startArena(options: ArenaOptions = {}): Promise<EmbeddedArena> {
  const { host = '127.0.0.1', port = 0, allowed = usuallyAllowed(host) } = options;
  const battles = new Battles(options);
  const runs = new Runs(battles, options);
  const app = newApp();
  app.use((call, next) => {
    call.env.outgoing.setHeader(DIALECT_HEADER, battles.dialect);
    return next();
  });
  for (const game of ARENA_GAMES) {
    addBattleRoutes(app, game, battles);
    addRunRoutes(app, game, runs, allowed);
  }
  const served = await serveApp(app, host, port);
  const close = async () => {
    runs.close();
    await served.close();
    await battles.close();
  };
  return { ...served, battles, close };
}

function addBattleRoutes(app: App, game: ArenaGame, battles: Battles): void {
  app.get(`/${game}/hi`, (call) => call.json({ hi: 'hi' }));

  app.post(`/${game}/battle`, async (call) => {
    refuseForeignPages(call);
    const cases = chosenCases(game, (await readBody(call)).fields);
    return call.json({ battleId: battles.create(pick(cases, battles.random)).id });
  });

  app.get(`/${game}/start/:id`, (call) => {
    refuseHead(call);
    battles.find(game, call.req.param('id'), 'battle not found').start(openEventStream(call));
    return RESPONSE_ALREADY_SENT;
  });

  app.post(`/${game}/play/:id`, async (call) => {
    const { fields } = await readBody(call);
    return call.json(receipt(battles.find(game, call.req.param('id'), 'Battle not found').play(fields)));
  });
}

function addRunRoutes(app: App, game: ArenaGame, runs: Runs, allowed: readonly string[]): void {
  const target = (call: Call, url: string) =>
    allowedTarget(url, call.env.incoming.socket.remoteAddress ?? '', allowed);
  const scoresOf = (runId: string) => {
    const run = runs.find(game, runId);
    if (!run) throw refusal(404, 'run not found');
    return run.scores;
  };
  const pending = { message: 'no result yet' };

  app.post(`/${game}/evaluate`, async (call) => {
    refuseForeignPages(call);
    const { fields } = await readBody(call);
    const { teamUrl, callbackUrl, runId } = checked(evaluateSchema, fields);
    const cases = chosenCases(game, fields);
    const [team, callback] = await Promise.all([target(call, teamUrl), target(call, callbackUrl)]);
    return call.json(await runs.start({ game, runId, cases, team, callback }));
  });

  app.post(`/${game}/tryout`, async (call) => {
    refuseForeignPages(call);
    const { fields } = await readBody(call);
    const { teamUrl } = checked(tryoutSchema, fields);
    const runId = randomUUID();
    const cases = chosenCases(game, fields);
    const { errors } = await runs.start({ game, runId, cases, team: await target(call, teamUrl) });
    return call.json({ resultUrl: routeUrl(new URL(call.req.url).origin, game, 'result', runId), errors });
  });

  app.get(`/${game}/result/:runId`, (call) => {
    const scores = scoresOf(call.req.param('runId'));
    return call.json(scores ? Object.fromEntries(scores.map(({ id, message }) => [id, message])) : pending);
  });

  app.get(`/${game}/report/:runId`, (call) => {
    const battles = scoresOf(call.req.param('runId'));
    return call.json(battles ? { battles } : pending);
  });
}

function chosenCases(game: ArenaGame, fields: Fields): Case[] {
  const cases = casesOf(game, checked(caseSchema, fields).caseType || undefined);
  if (cases.length === 0) throw refusal(400, noSuchCase(game));
  return cases;
}
