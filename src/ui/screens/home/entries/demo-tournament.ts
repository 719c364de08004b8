import { GAME_IDS } from '../../../../games/games.ts';
import { choice, gameOptions } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

const FIRST_GAME = 'santorini';

export const demoTournament = defineEntry({
  name: 'Demo tournament',
  description: 'Six engines of different strengths play a round robin. Watch the show, or take a seat in it.',
  fields: {
    game: choice(
      'Game',
      gameOptions([FIRST_GAME, ...GAME_IDS.filter((game) => game !== FIRST_GAME).reverse()]),
    ),
    hasSeat: choice('You', [
      { label: 'Watch', value: false },
      { label: 'Take a seat', value: true },
    ]),
  },
  async start(values, app) {
    const { demoPlan } = await import('../../../../plans/demo.ts');
    return startPlan(app, demoPlan(values));
  },
});
