import { GAME_IDS } from '../../../games/games.ts';
import type { TimeControl } from '../../../match/clock.ts';
import type { LocalSetup } from '../../../match/match.ts';
import { choice, gameField, gameOptions, MODE } from '../fields.ts';
import { defineEntry, type FieldOption, startPlan } from '../home-entry.ts';

type OpponentSetup = Pick<LocalSetup, 'vs' | 'level'>;

const engineOption = (level: LocalSetup['level'], name: string): FieldOption<OpponentSetup> => ({
  label: `Engine ${level}: ${name}`,
  value: { vs: 'engine', level },
  args: `--vs engine --level ${level}`,
});

const clockOption = (start: number, increment: number): FieldOption<TimeControl> => ({
  label: `${start}+${increment} seconds`,
  value: { startMs: start * 1000, incrementMs: increment * 1000 },
  args: `--clock ${start}+${increment}`,
});

export const localGame = defineEntry({
  name: 'Local game',
  description: 'Any of the four games, at your own pace and with undo.',
  command: 'play',
  fields: {
    game: gameField(gameOptions(GAME_IDS)),
    opponent: choice<OpponentSetup>('Opponent', [
      engineOption(1, 'beginner'),
      engineOption(2, 'casual'),
      engineOption(3, 'keen'),
      engineOption(4, 'strong'),
      engineOption(5, 'full strength'),
      { label: 'Baseline', value: { vs: 'baseline' }, args: '--vs baseline' },
      { label: 'Advanced', value: { vs: 'advanced' }, args: '--vs advanced' },
      { label: 'Another person', value: { vs: 'human' }, args: '--vs human' },
    ]),
    seat: choice('Seat', [
      { label: 'First', value: 'first' },
      { label: 'Second', value: 'second', args: '--seat second' },
    ]),
    mode: MODE,
    clock: choice<TimeControl | undefined>('Clock', [
      { label: 'Off', value: undefined },
      clockOption(18, 2),
      clockOption(60, 2),
      clockOption(300, 5),
    ]),
  },
  async start({ game, opponent, seat, mode, clock }, app) {
    const { localGamePlan } = await import('../../../plans/local-game.ts');
    return startPlan(app, localGamePlan({ game, ...opponent, seat, clock }, { mode }));
  },
});
