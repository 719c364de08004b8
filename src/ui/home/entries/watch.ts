import { parseWatchUrl } from '../../../plans/inputs.ts';
import { requiredText } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

export const watch = defineEntry({
  name: 'Watch',
  description: 'Spectate an Arena, a relay or a tournament that runs in another terminal.',
  command: 'watch',
  fields: { url: requiredText('Address', parseWatchUrl, { hint: 'localhost:4001' }) },
  async start({ url }, app) {
    const { watchPlan } = await import('../../../plans/watch.ts');
    return startPlan(app, watchPlan(url));
  },
});
