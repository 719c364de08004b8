import { DEFAULT_HOST, DEFAULT_RELAY_PORT } from '../../../../plans/defaults.ts';
import { parseBaseUrl } from '../../../../plans/inputs.ts';
import { ARENA, PORT, requiredText } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

export const relayForBot = defineEntry({
  name: 'Relay for a bot',
  description: 'Sit between an Arena and your bot: see every battle and its wire, and take over with Tab.',
  command: 'arena relay',
  fields: {
    bot: requiredText('Bot', parseBaseUrl, { flag: '--bot', hint: 'localhost:4100' }),
    arena: ARENA,
    port: PORT,
  },
  async start({ bot, arena, port = DEFAULT_RELAY_PORT }, app) {
    const { arenaRelayPlan } = await import('../../../../plans/arena-team.ts');
    return startPlan(app, arenaRelayPlan({ bot, arena, port, host: DEFAULT_HOST }, { mode: 'bot' }));
  },
});
