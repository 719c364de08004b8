import type { Dialect } from '../net/arena/names.ts';
import { serveArena } from '../net/arena/server/arena.ts';
import { announce } from './announce.ts';
import type { ServerSettings, SessionPlan } from './plan.ts';

export interface ServeSettings extends ServerSettings {
  readonly dialect?: Dialect;
  readonly seed?: number;
  /** The hosts that it may post to, besides the caller. */
  readonly allowHost?: readonly string[];
}

/** The embedded Arena, for any client. */
export function arenaServePlan(settings: ServeSettings): SessionPlan {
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
