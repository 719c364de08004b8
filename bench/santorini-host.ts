import { join } from 'node:path';
import { Command } from 'commander';
import { wholeNumber } from '../src/cli/flags.ts';
import { MAX_PLAYERS } from '../src/santorini/settings.ts';
import { type HostMeasurement, measure } from './santorini-host/measure.ts';

const MIN_MESSAGES_A_SECOND = 20_000;
const MAX_MB = 300;
/** What counts as flat, given the noise between two runs. */
const MAX_COST_RATIO = 1.25;
const MAX_GROWTH_BYTES_A_GAME = 500;

interface HostBenchFlags {
  readonly games: number;
  readonly bots: number[];
  readonly json?: boolean;
  readonly record: boolean;
  readonly paced?: boolean;
  readonly against?: string;
}

function figuresOf({ early, end, records, seconds }: HostMeasurement) {
  const laterGames = end.games - early.games;
  return {
    games: end.games,
    records,
    seconds: Math.round(seconds),
    messagesASecond: Math.round(end.messages / (end.cpuMs / 1000)),
    answersASecond: Math.round(end.answers / (end.cpuMs / 1000)),
    cpuMsAGame: Number(((end.cpuMs - early.cpuMs) / laterGames).toFixed(2)),
    peakMb: Math.round(end.peakMb),
    liveMbEarly: Number(early.liveMb.toFixed(1)),
    liveMbEnd: Number(end.liveMb.toFixed(1)),
    growthBytesAGame: Math.round(((end.liveMb - early.liveMb) * 2 ** 20) / laterGames),
  };
}

async function run({ games, bots, json, record, paced, against }: HostBenchFlags): Promise<void> {
  const flags = [json ? '--json' : '--plain', ...(record ? [] : ['--no-record'])];
  // Side by side, so that whatever else the machine is doing weighs on each field alike.
  const measureAll = (hostFlags: string[], app?: string) =>
    Promise.all(bots.map(async (field) => figuresOf(await measure(field, games, hostFlags, app))));
  const [fields, otherFields = []] = await Promise.all([
    measureAll(paced ? flags : [...flags, '--pace', '0']),
    against ? measureAll(flags, join(against, 'dist', 'tableflip.cjs')) : undefined,
  ]);
  const rows = (all: typeof fields, build = '') =>
    all.map((figures, index) => [`${bots[index]} bots${build}`, figures]);
  console.table(Object.fromEntries([...rows(fields), ...rows(otherFields, ', other build')]));
  // The gaps cost time and CPU on purpose, so the targets are for a host without them.
  if (paced) return;

  const [first, ...others] = fields.map(({ cpuMsAGame }) => cpuMsAGame);
  const ratio = first && others.length > 0 ? Math.max(...others) / first : undefined;
  const targets = {
    [`at least ${MIN_MESSAGES_A_SECOND} messages a second of the host's CPU time`]: fields.every(
      ({ messagesASecond }) => messagesASecond >= MIN_MESSAGES_A_SECOND,
    ),
    [`under ${MAX_MB} MB`]: fields.every(({ peakMb }) => peakMb < MAX_MB),
    ...(ratio && {
      [`cost of a game flat with the field (${ratio.toFixed(2)} times)`]: ratio <= MAX_COST_RATIO,
    }),
    'memory flat with finished games': fields.every(
      ({ growthBytesAGame }) => growthBytesAGame <= MAX_GROWTH_BYTES_A_GAME,
    ),
  };
  for (const [target, isMet] of Object.entries(targets))
    console.log(`${isMet ? 'met' : 'MISSED'}: ${target}`);
  if (Object.values(targets).includes(false)) process.exitCode = 1;
}

await new Command('santorini-host')
  .description('Measures the built Santorini host against random bots over TCP.')
  .option('--games <n>', 'games to measure with each field', wholeNumber(1000, 1_000_000), 4032)
  .option(
    '--bots <list>',
    'the fields, smallest first',
    (list) => list.split(',').map(wholeNumber(2, MAX_PLAYERS)),
    [64, 256],
  )
  .option('--json', 'have the host print every move as JSON, and not only plain results')
  .option('--no-record', 'have the host keep no records')
  .option('--paced', 'keep the default gaps between messages, in place of --pace 0')
  .option('--against <folder>', 'also measure the build in this folder, with its default pace')
  .action(run)
  .parseAsync();
