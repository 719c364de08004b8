import { ok } from '../../../common/result.ts';
import { parseBaseUrl } from '../../../plans/inputs.ts';
import { ARENA_GAME, MODE, requiredText } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

export const joinBattle = defineEntry({
  name: 'Join a battle',
  description: 'Play one battle on any Arena.',
  command: 'arena join',
  fields: {
    game: ARENA_GAME,
    id: requiredText<string>('Battle id', ok, { hint: '2a51b5ec-…' }),
    arena: requiredText('Arena', parseBaseUrl, { flag: '--arena', hint: 'localhost:4000' }),
    mode: MODE,
  },
  async start({ game, id, arena, mode }, app) {
    const { arenaJoinPlan } = await import('../../../plans/arena-join.ts');
    return startPlan(app, arenaJoinPlan({ game, id, arena }, { mode }));
  },
});
