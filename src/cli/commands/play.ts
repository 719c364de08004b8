import { type Command, Option } from 'commander';
import { LEVELS, type Level } from '../../engines/levels.ts';
import { type GameId, SEATS, type Seat } from '../../games/rules.ts';
import type { TimeControl } from '../../match/clock.ts';
import { OPPONENTS, type Opponent } from '../../match/match.ts';
import { parseTimeControl } from '../../plans/inputs.ts';
import type { SessionPlan } from '../../plans/plan.ts';
import { UsageError, unwrap } from '../errors.ts';
import {
  flagParser,
  gameArgument,
  type OutputFlags,
  type SeatFlags,
  seatSettings,
  wholeNumber,
  withExample,
  withOutputFlags,
  withSeatFlags,
} from '../flags.ts';

interface PlayFlags extends SeatFlags, OutputFlags {
  readonly vs?: Opponent;
  readonly seat: Seat;
  readonly clock?: TimeControl | 'off';
  readonly level?: Level;
  readonly continue?: boolean;
}

export function definePlay(parent: Command): void {
  const command = parent
    .command('play')
    .description('play a game on this machine')
    .addArgument(gameArgument())
    .addOption(
      new Option('--vs <opponent>', 'who to play (default: advanced, or engine with --level)').choices(
        OPPONENTS,
      ),
    )
    .addOption(new Option('--seat <seat>', 'your seat').choices(SEATS).default('first'))
    .option(
      '--clock <time>',
      'seconds plus seconds a move, such as 18+2 (default: off)',
      flagParser(parseTimeControl),
    )
    .option('--level <1-5>', "the opposing engine's strength (default: 5)", wholeNumber(1, LEVELS.length))
    .addOption(
      new Option('--continue', 'go on with the last unfinished game').conflicts([
        'vs',
        'seat',
        'clock',
        'level',
      ]),
    );
  withExample(withOutputFlags(withSeatFlags(command)), 'play quoridor --vs engine --level 2 --assist').action(
    play,
  );
}

async function play(game: GameId, flags: PlayFlags): Promise<void> {
  const [{ runPlan }, plan] = await Promise.all([import('../run-session.ts'), planOf(game, flags)]);
  await runPlan(plan, flags);
}

async function planOf(game: GameId, flags: PlayFlags): Promise<SessionPlan> {
  const { level, seat, vs = level ? 'engine' : 'advanced' } = flags;
  if (level && vs !== 'engine') throw new UsageError('--level weakens the engine: use it with --vs engine');
  const settings = seatSettings(flags);
  if (flags.continue)
    return unwrap((await import('../../plans/continue-game.ts')).continueGamePlan(game, settings));
  const clock = flags.clock === 'off' ? undefined : flags.clock;
  return (await import('../../plans/local-game.ts')).localGamePlan(
    { game, vs, seat, level, clock },
    settings,
  );
}
