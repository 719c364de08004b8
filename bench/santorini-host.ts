import { Command } from 'commander';
import { wholeNumber } from '../src/cli/flags.ts';
import { pairingCount } from '../src/santorini/tournament/schedule.ts';
import { measure, type Run } from './santorini-host/measure.ts';

const FIELDS = [64, 256] as const;
const LEAST_MESSAGES_A_SECOND = 20_000;
const MOST_MB = 300;
/** What counts as flat, given the noise between two runs. */
const MOST_COST_RATIO = 1.25;
const MOST_GROWTH_BYTES_A_GAME = 500;

interface Options {
  readonly games: number;
  readonly full?: boolean;
  readonly json?: boolean;
  readonly record: boolean;
}

function figuresOf({ early, end, records }: Run) {
  const laterGames = end.games - early.games;
  return {
    games: end.games,
    records,
    messagesASecond: Math.round(end.messages / (end.cpuMs / 1000)),
    answersASecond: Math.round(end.answers / (end.cpuMs / 1000)),
    cpuMsAGame: Number(((end.cpuMs - early.cpuMs) / laterGames).toFixed(2)),
    peakMb: Math.round(end.peakMb),
    liveMbEarly: Number(early.liveMb.toFixed(1)),
    liveMbEnd: Number(end.liveMb.toFixed(1)),
    growthBytesAGame: Math.round(((end.liveMb - early.liveMb) * 2 ** 20) / laterGames),
  };
}

async function run({ games, full, json, record }: Options): Promise<void> {
  const flags = [json ? '--json' : '--plain', ...(record ? [] : ['--no-record'])];
  const figuresFor = async (bots: number) =>
    figuresOf(await measure(bots, full ? pairingCount(bots) : games, flags));
  const small = await figuresFor(FIELDS[0]);
  const large = await figuresFor(FIELDS[1]);
  console.table({ [`${FIELDS[0]} bots`]: small, [`${FIELDS[1]} bots`]: large });

  const ratio = large.cpuMsAGame / small.cpuMsAGame;
  const both = [small, large];
  const targets = {
    [`at least ${LEAST_MESSAGES_A_SECOND} messages a second of the host's CPU time`]: both.every(
      ({ messagesASecond }) => messagesASecond >= LEAST_MESSAGES_A_SECOND,
    ),
    [`under ${MOST_MB} MB`]: both.every(({ peakMb }) => peakMb < MOST_MB),
    [`cost of a game flat with the field (${ratio.toFixed(2)} times)`]: ratio <= MOST_COST_RATIO,
    'memory flat with finished games': both.every(
      ({ growthBytesAGame }) => growthBytesAGame <= MOST_GROWTH_BYTES_A_GAME,
    ),
  };
  for (const [target, isMet] of Object.entries(targets))
    console.log(`${isMet ? 'met' : 'MISSED'}: ${target}`);
  if (Object.values(targets).includes(false)) process.exitCode = 1;
}

await new Command('santorini-host')
  .description('Measures the built Santorini host against 64 and 256 random bots over TCP.')
  .option('--games <n>', 'games to measure with each field', wholeNumber(1000, 1_000_000), 4032)
  .option('--full', 'play one whole round robin with each field instead')
  .option('--json', 'have the host print every move as JSON, and not only plain results')
  .option('--no-record', 'have the host keep no records')
  .action(run)
  .parseAsync();
