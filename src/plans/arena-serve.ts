import { serveArena } from '../net/arena/server/arena.ts';
import { announce } from './announce.ts';
import type { ARENA_SERVE } from './commands/arena.ts';
import type { ValuesOf } from './declaration.ts';
import type { SessionPlan } from './plan.ts';

/** The embedded Arena, for any client. */
export function arenaServePlan(settings: ValuesOf<typeof ARENA_SERVE>): SessionPlan {
  const { host, port, dialect, seed, allowHost: allowed } = settings;
  return {
    title: 'Arena',
    layout: 'many',
    async open(session) {
      const arena = await serveArena(session, { host, port, dialect, seed, allowed });
      if (!arena.ok) return arena;
      const { url } = arena.value;
      session.status.update({ text: `Ask for battles with POST ${url}/<game>/evaluate` });
      return announce(session, settings, { port: arena.value.port, url });
    },
  };
}
