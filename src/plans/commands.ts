// Every command, with the plan that it runs. A plan is imported on demand, which keeps every start quick.

import { ok, type Result, usageFailure } from '../common/result.ts';
import { DEFAULT_PORT } from '../santorini/settings.ts';
import {
  ARENA,
  ARENA_GRADE,
  ARENA_JOIN,
  ARENA_LISTEN,
  ARENA_PLAY,
  ARENA_RELAY,
  ARENA_SERVE,
} from './commands/arena.ts';
import { ENGINE } from './commands/engine.ts';
import { ANALYSE, HOME, JOIN, PLAY, REPLAY, STATS, WATCH } from './commands/games.ts';
import { LEARN } from './commands/learn.ts';
import { CHECK, PUZZLES } from './commands/puzzles.ts';
import { modeOf, type SeatFlags, type SiteFlags } from './commands/shared-flags.ts';
import { MATCH, SANTORINI, SANTORINI_HOST, SANTORINI_JOIN, WORKER } from './commands/tournaments.ts';
import type { AnyValues, CommandDeclaration } from './declaration.ts';
import { DEFAULT_HOST } from './inputs.ts';
import type { SeatSettings, SessionPlan } from './plan.ts';

/** Where a command runs. */
interface Surroundings {
  readonly hasScreen: boolean;
  /** On the screen, or else by typed lines. */
  readonly canPersonPlay: boolean;
}

interface PlannedCommand<Values = AnyValues> extends CommandDeclaration<Values> {
  plan(values: Values, seat: SeatSettings, where: Surroundings): Promise<SessionPlan | Result<SessionPlan>>;
}

const withPlan = <Values>(
  command: CommandDeclaration<Values>,
  plan: PlannedCommand<Values>['plan'],
): PlannedCommand<Values> => ({ ...command, plan });

/** In the order of the help. The work of those that run no session is in src/cli. */
export const COMMANDS = {
  home: HOME,
  play: withPlan(PLAY, async (values, seat, { hasScreen }) =>
    values.continue
      ? (await import('./continue-game.ts')).continueGamePlan({ ...values, hasScreen }, seat)
      : (await import('./local-game.ts')).newGamePlan({ ...values, hasScreen }, seat),
  ),
  join: withPlan(JOIN, async ({ invite, name = 'Guest' }, seat, { hasScreen }) => {
    const { FriendGuest } = await import('../net/friend/guest.ts');
    const isUnattended = !hasScreen && seat.mode === 'auto';
    return {
      title: 'Game with a friend',
      layout: 'single',
      open: (session) =>
        new FriendGuest(session, invite, {
          name,
          isUnattended,
          seat: { ...seat, pool: session.pool },
        }).join(),
    };
  }),
  learn: LEARN,
  arena: ARENA,
  arenaPlay: withPlan(ARENA_PLAY, async (values, seat) =>
    (await import('./arena-battle.ts')).arenaPlayPlan(values, seat),
  ),
  arenaJoin: withPlan(ARENA_JOIN, async ({ arena, game, id }, seat) =>
    (await import('./arena-battle.ts')).arenaJoinPlan({ arena, game, id }, seat),
  ),
  arenaListen: withPlan(ARENA_LISTEN, async (values, seat) =>
    (await import('./arena-team.ts')).arenaListenPlan(values, seat),
  ),
  arenaRelay: withPlan(ARENA_RELAY, async (values, seat) =>
    (await import('./arena-team.ts')).arenaRelayPlan(values, seat),
  ),
  arenaServe: withPlan(ARENA_SERVE, async (values) =>
    (await import('./arena-serve.ts')).arenaServePlan(values),
  ),
  arenaGrade: withPlan(ARENA_GRADE, async (values, seat) =>
    (await import('./arena-team.ts')).arenaGradeCommandPlan(values, seat),
  ),
  santorini: SANTORINI,
  santoriniHost: withPlan(SANTORINI_HOST, async (values, _seat, { hasScreen }) =>
    (await import('./santorini-host.ts')).santoriniHostPlan({ ...values, isUnattended: !hasScreen }),
  ),
  santoriniJoin: withPlan(SANTORINI_JOIN, async (values, seat) => {
    const { address = { host: DEFAULT_HOST, port: DEFAULT_PORT }, name, moveTime: moveMs } = values;
    const { joinHost } = await import('../santorini/client/host-client.ts');
    return {
      title: 'Santorini guest',
      layout: 'single',
      open: (session) => joinHost(session, address, { ...seat, name, moveMs, pool: session.pool }),
    };
  }),
  match: withPlan(MATCH, async (values, _seat, { hasScreen }) =>
    (await import('./match.ts')).matchPlan(values, hasScreen),
  ),
  worker: WORKER,
  watch: withPlan(WATCH, async ({ url }) => {
    const { watchFeed } = await import('../net/feed/watch.ts');
    return {
      title: `Watching ${url}`,
      layout: 'many',
      record: false,
      open: (session) => watchFeed(session, url),
    };
  }),
  analyse: ANALYSE,
  replay: REPLAY,
  check: CHECK,
  engine: ENGINE,
  puzzles: PUZZLES,
  stats: STATS,
};

export const hasPlan = (command: CommandDeclaration): command is PlannedCommand => 'plan' in command;

const NO_PERSON = usageFailure('this seat needs a person at a terminal: add --auto to let the engine play');

/** The plan of a command, for the command line and the home screen alike. */
export async function makePlan(
  command: PlannedCommand,
  values: AnyValues,
  where: Surroundings,
): Promise<Result<SessionPlan>> {
  const flags: SeatFlags = values;
  const mode = modeOf(flags) ?? command.seatMode ?? 'auto';
  if (command.seatMode && (mode === 'manual' || mode === 'assist') && !where.canPersonPlay) return NO_PERSON;
  const seat = { mode, rescue: flags.rescue, seed: flags.seed, thinkMs: flags.time };
  const made = await command.plan(values, seat, where);
  const plan = 'ok' in made ? made : ok(made);
  if (!plan.ok) return plan;
  if (plan.value.awaitsPerson && !where.canPersonPlay) return NO_PERSON;
  const { site, siteOutput }: SiteFlags = values;
  return site !== undefined || siteOutput ? (await import('./site.ts')).withSite(plan.value, values) : plan;
}
