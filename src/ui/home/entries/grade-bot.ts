import { ARENA_GAMES, type ArenaGame } from '../../../net/arena/names.ts';
import { DEFAULT_HOST } from '../../../plans/defaults.ts';
import { parseBaseUrl } from '../../../plans/inputs.ts';
import { ARENA, BOT_COMMAND, gameField, gameOptions, optionalText } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

export const gradeBot = defineEntry({
  name: 'Grade a bot',
  description: 'A full Arena evaluation, with a scorecard that says why any points were lost.',
  command: 'arena grade',
  fields: {
    game: gameField<ArenaGame | 'all'>([
      ...gameOptions(ARENA_GAMES),
      { label: 'All three', value: 'all', args: 'all' },
    ]),
    team: optionalText('Bot', parseBaseUrl, { flag: '--team', hint: 'our own engine' }),
    run: BOT_COMMAND,
    arena: ARENA,
  },
  async start(values, app) {
    const { arenaGradePlan } = await import('../../../plans/arena-grade.ts');
    return startPlan(app, arenaGradePlan({ ...values, host: DEFAULT_HOST }, { mode: 'auto' }));
  },
});
