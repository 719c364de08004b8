import { ARENA_GAME, choice, MODE } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

export const arenaBattle = defineEntry({
  name: 'Arena battle',
  description:
    'A real battle, with 18 s on your clock (60 in Quoridor) and 2 more a move. If the Arena cheats, flip the table.',
  command: 'arena play',
  fields: {
    game: ARENA_GAME,
    vs: choice('Opponent', [
      { label: 'Anyone, even a cheat', value: 'any' },
      { label: 'Baseline', value: 'baseline', args: '--vs baseline' },
      { label: 'Advanced', value: 'advanced', args: '--vs advanced' },
    ]),
    seat: choice('Seat', [
      { label: 'Either', value: undefined },
      { label: 'First', value: 'first', args: '--seat first' },
      { label: 'Second', value: 'second', args: '--seat second' },
    ]),
    mode: MODE,
    rescue: choice('Low on time', [
      { label: 'You are on your own', value: false },
      { label: 'The engine steps in', value: true, args: '--rescue' },
    ]),
  },
  async start({ game, vs, seat, mode, rescue }, app) {
    const { arenaPlayPlan } = await import('../../../../plans/arena-play.ts');
    return startPlan(app, arenaPlayPlan({ game, vs, seat }, { mode, rescue }));
  },
});
