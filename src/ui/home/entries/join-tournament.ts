import { parseHostAddress, parsePlayerName } from '../../../plans/inputs.ts';
import { MODE, optionalText } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

export const joinTournament = defineEntry({
  name: 'Join a tournament',
  description: 'Take a seat at any Santorini host.',
  command: 'santorini join',
  game: 'santorini',
  fields: {
    address: optionalText('Host', parseHostAddress, { hint: '127.0.0.1:4500' }),
    name: optionalText('Name', parsePlayerName, { flag: '--name', hint: 'tableflip' }),
    mode: MODE,
  },
  async start({ address, name, mode }, app) {
    const { santoriniJoinPlan } = await import('../../../plans/santorini-join.ts');
    return startPlan(app, santoriniJoinPlan({ address, name }, { mode }));
  },
});
