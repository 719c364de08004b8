import { fail } from '../../../common/result.ts';
import { DEFAULT_HOST, DEFAULT_RELAY_PORT } from '../../../plans/defaults.ts';
import { parseBaseUrl } from '../../../plans/inputs.ts';
import { ARENA, BOT_COMMAND, optionalText, PORT } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

export const relayForBot = defineEntry({
  name: 'Relay for a bot',
  description: 'Sit between an Arena and your bot: see every battle and its wire, and take over with Tab.',
  command: 'arena relay',
  fields: {
    bot: optionalText('Bot', parseBaseUrl, { flag: '--bot', hint: 'its address' }),
    run: BOT_COMMAND,
    arena: ARENA,
    port: PORT,
  },
  async start({ bot, run, arena, port = DEFAULT_RELAY_PORT }, app) {
    if (!bot && !run) return fail('"Bot" or "Command" must be filled in');
    const { arenaRelayPlan } = await import('../../../plans/arena-team.ts');
    return startPlan(app, arenaRelayPlan({ bot, run, arena, port, host: DEFAULT_HOST }, { mode: 'bot' }));
  },
});
