import { ARENA_GAME, choice, MODE } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

export const arenaBattle = defineEntry({
  name: 'Arena battle',
  description: 'A real battle against the Arena, which may cheat. If it does, flip the table.',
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
    clock: {
      ...choice('Clock', [
        { label: 'Relaxed: 5 minutes', value: 'relaxed', args: '--clock relaxed' },
        { label: "The contest's", value: 'contest' },
        { label: 'None', value: 'off', args: '--clock off' },
      ]),
      setting: 'arenaClock',
    },
    rescue: choice('Low on time', [
      { label: 'You are on your own', value: false },
      { label: 'The engine steps in', value: true, args: '--rescue' },
    ]),
  },
  async start({ game, vs, seat, mode, clock, rescue }, app) {
    // Remembering the clock is only a convenience, so a failure to save it is not reported.
    if (clock !== app.preferences.settings.arenaClock) app.preferences.change({ arenaClock: clock });
    const { arenaPlayPlan } = await import('../../../plans/arena-play.ts');
    return startPlan(app, arenaPlayPlan({ game, vs, seat, clock }, { mode, rescue }));
  },
});
