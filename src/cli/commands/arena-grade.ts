import type { Command } from 'commander';
import { ARENA_GAMES } from '../../net/arena/names.ts';
import type { GradeSettings } from '../../plans/arena-grade.ts';
import { DEFAULT_ARENA_PORT } from '../../plans/defaults.ts';
import {
  gameArgument,
  type OutputFlags,
  type SeatFlags,
  seatSettings,
  wholeNumber,
  withExample,
  withOutputFlags,
  withSeatFlags,
} from '../flags.ts';
import { baseUrl, caseOption, runOption, withTeamServerFlags } from './arena-flags.ts';

const MAX_RUNS = 1000;
const FULL_SCORE = 100;

type GradeFlags = Omit<GradeSettings, 'game'> & SeatFlags & OutputFlags;

export function defineArenaGrade(parent: Command): void {
  const command = parent
    .command('grade')
    .description('run a full evaluation, of our engine or your bot, and show the scorecard')
    .addArgument(gameArgument([...ARENA_GAMES, 'all']))
    .option(
      '--team <url>',
      `grade the bot here; the embedded Arena is then on port ${DEFAULT_ARENA_PORT}, or --port`,
      baseUrl,
    )
    .addOption(runOption())
    .addOption(caseOption('grade this case only, such as C_AI_DUP'))
    .option('--repeat <n>', 'how many evaluations to run', wholeNumber(1, MAX_RUNS))
    .option('--tryout', 'ask for a tryout, which needs no callback')
    .option(
      '--min-score <n>',
      'exit with status 1 if any evaluation scores less',
      wholeNumber(0, FULL_SCORE),
    );
  withExample(
    withOutputFlags(withSeatFlags(withTeamServerFlags(command))),
    'arena grade all',
    'arena grade tic-tac-toe --run "node examples/arena-bot.mjs"',
    'arena grade connect4 --team http://127.0.0.1:4100 --min-score 70',
  ).action(grade);
}

async function grade(game: GradeSettings['game'], flags: GradeFlags): Promise<void> {
  const seat = seatSettings(flags, 'auto');
  const [{ runPlan }, { arenaGradePlan }] = await Promise.all([
    import('../run-session.ts'),
    import('../../plans/arena-grade.ts'),
  ]);
  await runPlan(arenaGradePlan({ ...flags, game }, seat), flags);
}
