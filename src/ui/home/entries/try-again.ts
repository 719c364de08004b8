import { defineEntry } from '../home-entry.ts';

export const tryAgain = defineEntry({
  name: 'Try again',
  description: 'Puzzles from the mistakes in your recent games: find a better move.',
  fields: {},
  async start(_values, app) {
    const { showRecentPuzzles } = await import('../../puzzles/recent-puzzles.ts');
    return showRecentPuzzles(app);
  },
});
