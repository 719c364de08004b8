import { GAME_IDS, GAMES } from '../../../games/games.ts';
import { choice } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

/** Santorini comes first, and Tic-Tac-Toe, which makes the poorest show, last. */
const DEMO_GAMES = GAME_IDS.toReversed();

export const demoTournament = defineEntry({
  name: 'Demo tournament',
  description: 'Six engines of different strengths play a round robin. Watch the show, or take a seat in it.',
  fields: {
    game: choice(
      'Game',
      DEMO_GAMES.map((game) => ({ label: GAMES[game].title, value: game })),
    ),
    hasSeat: choice('You', [
      { label: 'Watch', value: false },
      { label: 'Take a seat', value: true },
    ]),
  },
  async start(values, app) {
    const { demoPlan } = await import('../../../plans/demo.ts');
    return startPlan(app, demoPlan(values));
  },
});
