import { parsePlayerName, parseWholeNumber } from '../../../plans/inputs.ts';
import { DEFAULT_PORT, MAX_GAMES, MAX_PLAYERS } from '../../../santorini/settings.ts';
import { choice, HOST, HOSTED_BOTS, optionalText, PORT, REPORT } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

export const hostTournament = defineEntry({
  name: 'Host a tournament',
  description: 'Santorini bots connect over TCP, or start here, and each plays every other.',
  command: 'santorini host',
  game: 'santorini',
  fields: {
    host: HOST,
    port: PORT,
    players: optionalText('Players', parseWholeNumber(2, MAX_PLAYERS), {
      flag: '--players',
      hint: 'start by a key',
    }),
    house: choice('House', [
      { label: 'Nobody', value: [] },
      { label: 'The engine', value: ['engine'], args: '--house engine' },
      { label: 'You', value: ['human'], args: '--house human' },
      { label: 'You and the engine', value: ['human', 'engine'], args: '--house human,engine' },
    ]),
    games: optionalText('Games a pair', parseWholeNumber(1, MAX_GAMES), { flag: '--games', hint: '1' }),
    bot: HOSTED_BOTS,
    takeOver: optionalText('Take over', parsePlayerName, { flag: '--take-over', hint: "a bot's name" }),
    report: REPORT,
  },
  async start({ port = DEFAULT_PORT, ...settings }, app) {
    const { santoriniHostPlan } = await import('../../../plans/santorini-host.ts');
    return startPlan(app, santoriniHostPlan({ ...settings, port }));
  },
});
