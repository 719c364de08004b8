import { ANY_PORT, DEFAULT_HOST } from '../../../../plans/defaults.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

const HOUSE = ['engine', 'advanced', 'advanced', 'baseline', 'baseline', 'baseline'] as const;
const THINK_MS = 100;

export const demoTournament = defineEntry({
  name: 'Demo tournament',
  description: 'Six built-in players fight out a round robin. No bots are needed.',
  command: `santorini host --port ${ANY_PORT} --players ${HOUSE.length} --house ${HOUSE.join()} --time ${THINK_MS}`,
  game: 'santorini',
  fields: {},
  async start(_values, app) {
    const { santoriniHostPlan } = await import('../../../../plans/santorini-host.ts');
    const settings = {
      host: DEFAULT_HOST,
      port: ANY_PORT,
      players: HOUSE.length,
      house: HOUSE,
      time: THINK_MS,
    };
    return startPlan(app, santoriniHostPlan(settings));
  },
});
