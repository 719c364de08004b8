import { type Command, InvalidArgumentError, Option } from 'commander';
import { CommandError, UsageError } from '../../common/errors.ts';
import { LEVELS, type Level } from '../../engines/levels.ts';
import { type GameId, SEATS, type Seat } from '../../games/rules.ts';
import type { TimeControl } from '../../match/clock.ts';
import type { Ply } from '../../match/match.ts';
import type { LocalSetup, Opponent } from '../../session/local-game.ts';
import {
  gameArgument,
  type OutputFlags,
  type SeatFlags,
  seatOptions,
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

function timeControl(text: string): TimeControl | 'off' {
  if (text === 'off') return text;
  const [, start, increment = 0] = /^(\d{1,5}(?:\.\d+)?)(?:\+(\d{1,3}(?:\.\d+)?))?$/.exec(text) ?? [];
  if (Number(start) > 0) return { startMs: Number(start) * 1000, incrementMs: Number(increment) * 1000 };
  throw new InvalidArgumentError('Give seconds and the seconds added a move, such as 18+2, or off.');
}

export function definePlay(parent: Command): void {
  const command = parent
    .command('play')
    .description('play a game on this machine')
    .addArgument(gameArgument())
    .addOption(
      new Option('--vs <opponent>', 'who to play (default: advanced, or engine with --level)').choices([
        'baseline',
        'advanced',
        'engine',
        'human',
      ]),
    )
    .addOption(new Option('--seat <seat>', 'your seat').choices(SEATS).default('first'))
    .option('--clock <time>', 'seconds plus seconds a move, such as 18+2 (default: off)', timeControl)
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
  const { level, seat, vs = level ? 'engine' : 'advanced' } = flags;
  if (level && vs !== 'engine') throw new UsageError('--level weakens the engine: use it with --vs engine');
  const options = seatOptions(flags);
  const [{ runSession }, { startLocalGame }] = await Promise.all([
    import('../run-session.ts'),
    import('../../session/local-game.ts'),
  ]);
  const clock = flags.clock === 'off' ? undefined : flags.clock;
  const fresh = { setup: { game, vs, seat, level, clock }, opening: [] };
  const { setup, opening } = flags.continue ? await unfinished(game) : fresh;
  await runSession({
    title: 'Local game',
    layout: 'single',
    flags,
    canRepeat: !flags.continue,
    open(room, pool) {
      const match = startLocalGame(room, setup, { ...options, pool, opening });
      if (match.result) room.end();
      match.subscribe(({ type }) => type === 'result' && room.end());
    },
  });
}

async function unfinished(game: GameId): Promise<{ setup: LocalSetup; opening: readonly Ply[] }> {
  const record = (await import('../../records/record-store.ts')).unfinishedGame(game);
  if (!record?.header.local)
    throw new CommandError(`there is no unfinished game of ${game}: leave --continue out`);
  const { local, variant, id } = record.header;
  return { setup: { ...local, game, variant, continues: id }, opening: record.plies };
}
