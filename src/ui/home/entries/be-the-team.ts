import { DEFAULT_HOST, DEFAULT_TEAM_PORT } from '../../../plans/defaults.ts';
import { ARENA, MODE, PORT } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

export const beTheTeam = defineEntry({
  name: 'Be the team',
  description: "Take a whole evaluation's battles as a contestant would, by hand or by engine.",
  command: 'arena listen',
  fields: { arena: ARENA, port: PORT, mode: MODE },
  async start({ arena, port = DEFAULT_TEAM_PORT, mode }, app) {
    const { arenaListenPlan } = await import('../../../plans/arena-team.ts');
    return startPlan(app, arenaListenPlan({ arena, port, host: DEFAULT_HOST }, { mode }));
  },
});
