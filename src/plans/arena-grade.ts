import { OK } from '../common/result.ts';
import { type GradingOptions, prepareGrading } from '../net/arena/team/grade.ts';
import { announce } from './announce.ts';
import { ANY_PORT, DEFAULT_ARENA_PORT } from './defaults.ts';
import type { SeatSettings, ServerSettings, SessionPlan } from './plan.ts';

export interface GradeSettings extends Omit<GradingOptions & ServerSettings, 'port'> {
  /** By default it is the Arena's usual port where a bot must find our Arena, and otherwise any free one. */
  readonly port?: number;
}

/** A full evaluation, of our engine or of someone's bot. */
export function arenaGradePlan(settings: GradeSettings, seat: SeatSettings): SessionPlan {
  const isArenaForBot = (settings.team ?? settings.run) !== undefined && settings.arena === undefined;
  // A bot that we start is told the Arena's address.
  const isUsualPort = isArenaForBot && settings.run === undefined;
  const grading = { ...settings, port: settings.port ?? (isUsualPort ? DEFAULT_ARENA_PORT : ANY_PORT) };
  return {
    title: 'Grading',
    layout: 'many',
    async open(session) {
      const prepared = await prepareGrading(session, grading, { ...seat, pool: session.pool });
      if (!prepared.ok) return prepared;
      const { address, start } = prepared.value;
      const hasFeed = isArenaForBot || grading.watchPort !== undefined;
      const announced = hasFeed ? await announce(session, grading, address) : OK;
      if (announced.ok) start();
      return announced;
    },
  };
}
