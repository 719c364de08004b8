import { defineEntry } from '../home-entry.ts';

export const pastGames = defineEntry({
  name: 'Past games',
  description: 'Replay your games, and let the engine find the mistakes.',
  command: 'replay',
  fields: {},
  async start(_values, app) {
    const { showRecords } = await import('../../records/records-screen.tsx');
    return showRecords(app);
  },
});
