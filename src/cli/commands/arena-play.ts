import { type Command, Option } from 'commander';
import { ok, type Result, usageFailure } from '../../common/result.ts';
import { SEATS } from '../../games/rules.ts';
import { ARENA_GAMES, type ArenaGame } from '../../net/arena/names.ts';
import type { BattleChoice, BattleClock } from '../../net/arena/play.ts';
import { parseTimeControl } from '../../plans/inputs.ts';
import {
  flagParser,
  gameArgument,
  type OutputFlags,
  type SeatFlags,
  seatSettings,
  withExample,
  withOutputFlags,
  withSeatFlags,
} from '../flags.ts';
import { caseOption } from './arena-flags.ts';

type ArenaPlayFlags = Omit<BattleChoice, 'game'> & SeatFlags & OutputFlags;

function parseBattleClock(text: string): Result<BattleClock> {
  if (text === 'contest' || text === 'relaxed') return ok(text);
  const parsed = parseTimeControl(text);
  return parsed.ok
    ? parsed
    : usageFailure('Give contest, relaxed, off, or seconds and the seconds added a move, such as 18+2.');
}

export function defineArenaPlay(parent: Command): void {
  const command = parent
    .command('play')
    .description('play one battle on the embedded Arena, which may cheat')
    .addArgument(gameArgument(ARENA_GAMES))
    .addOption(caseOption('the case to play, such as C_AI_TWICE_A_ROW (default: a secret one)'))
    .addOption(
      new Option('--vs <opponent>', 'who to play; any cheats one time in three')
        .choices(['baseline', 'advanced', 'any'])
        .default('any'),
    )
    .addOption(new Option('--seat <seat>', 'your seat (default: either)').choices(SEATS))
    .option(
      '--clock <time>',
      'contest, relaxed (300+10), off, or seconds plus seconds a move, such as 60+5 (default: contest)',
      flagParser(parseBattleClock),
    );
  withExample(withOutputFlags(withSeatFlags(command)), 'arena play connect4 --assist --rescue').action(play);
}

async function play(game: ArenaGame, flags: ArenaPlayFlags): Promise<void> {
  const seat = seatSettings(flags);
  const [{ runPlan }, { arenaPlayPlan }] = await Promise.all([
    import('../run-session.ts'),
    import('../../plans/arena-play.ts'),
  ]);
  await runPlan(arenaPlayPlan({ ...flags, game }, seat), flags);
}
