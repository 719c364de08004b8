import type { Command } from 'commander';
import { ARENA_GAMES } from '../../net/arena/names.ts';
import type { GradePlan } from '../../net/arena/team/grade.ts';
import {
  gameArgument,
  seatOptions,
  wholeNumber,
  withExample,
  withOutputFlags,
  withSeatFlags,
} from '../flags.ts';
import { ARENA_PORT, baseUrl, caseOption, type StationFlags, withStationFlags } from './arena-flags.ts';

const MAX_RUNS = 1000;
const FULL_SCORE = 100;

type GradeFlags = StationFlags & Omit<GradePlan, 'game'>;

export function defineArenaGrade(parent: Command): void {
  const command = parent
    .command('grade')
    .description('run a full evaluation, of our engine or your bot, and show the scorecard')
    .addArgument(gameArgument([...ARENA_GAMES, 'all']))
    .option(
      '--team <url>',
      `grade the bot here; the embedded Arena is then on port ${ARENA_PORT}, or --port`,
      baseUrl,
    )
    .addOption(caseOption('grade this case only, such as C_AI_DUP'))
    .option('--repeat <n>', 'how many evaluations to run', wholeNumber(1, MAX_RUNS))
    .option('--tryout', 'ask for a tryout, which needs no callback')
    .option(
      '--min-score <n>',
      'exit with status 1 if any evaluation scores less',
      wholeNumber(0, FULL_SCORE),
    );
  withExample(
    withOutputFlags(withSeatFlags(withStationFlags(command, 0))),
    'arena grade all',
    'arena grade connect4 --team http://127.0.0.1:4100 --min-score 70',
  ).action(grade);
}

async function grade(game: GradePlan['game'], flags: GradeFlags, command: Command): Promise<void> {
  const options = seatOptions(flags, 'auto');
  const [{ runSession }, { announce }, { prepareGrading }] = await Promise.all([
    import('../run-session.ts'),
    import('../announce.ts'),
    import('../../net/arena/team/grade.ts'),
  ]);
  const isBotsArena = flags.team !== undefined && flags.arena === undefined;
  const port = isBotsArena && command.getOptionValueSource('port') === 'default' ? ARENA_PORT : flags.port;
  await runSession({
    title: 'Grading',
    layout: 'many',
    flags,
    async open(room, pool) {
      const { address, start } = await prepareGrading(room, { ...flags, game, port }, { ...options, pool });
      if (isBotsArena || flags.watchPort !== undefined) await announce(room, flags, address);
      start();
    },
  });
}
