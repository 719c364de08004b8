import { DEFAULT_ARENA_PORT } from '../../../plans/defaults.ts';
import { HOST, PORT } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

export const runArena = defineEntry({
  name: 'Run an Arena',
  description: 'Serve the embedded Arena to any client, and see its battles.',
  command: 'arena serve',
  fields: { host: HOST, port: PORT },
  async start({ host, port = DEFAULT_ARENA_PORT }, app) {
    const { arenaServePlan } = await import('../../../plans/arena-serve.ts');
    return startPlan(app, arenaServePlan({ host, port }));
  },
});
