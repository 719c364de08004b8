import { type Command, InvalidArgumentError, Option } from 'commander';
import { type NamedCommand, parseNamedCommand } from '../../bots/command.ts';
import type { HostSettings } from '../../plans/santorini-host.ts';
import {
  DEFAULT_GRACE_MS,
  DEFAULT_LOCAL_PACE_MS,
  DEFAULT_MOVE_MS,
  DEFAULT_NAME_MS,
  DEFAULT_NETWORK_PACE_MS,
  DEFAULT_PERSON_MS,
  DEFAULT_PORT,
  DEFAULT_START_MS,
  HOUSE_KINDS,
  type HouseKind,
  MAX_GAMES,
  MAX_OPENING_PLIES,
  MAX_PLAYERS,
  MAX_WAIT_MS,
  STUCK_RULES,
} from '../../santorini/settings.ts';
import { unwrap } from '../errors.ts';
import {
  flagParser,
  modeFlag,
  type OutputFlags,
  requireScreenFor,
  type SeatFlags,
  seedOption,
  wholeNumber,
  withExample,
  withOutputFlags,
  withServerFlags,
} from '../flags.ts';
import { hasScreen } from '../output.ts';

type HostFlags = HostSettings & SeatFlags & OutputFlags;

const milliseconds = wholeNumber(1, MAX_WAIT_MS);
const millisecondsOrNone = wholeNumber(0, MAX_WAIT_MS);

const botCommands = (text: string, earlier: NamedCommand[] = []) => [
  ...earlier,
  flagParser(parseNamedCommand)(text),
];

function houseKinds(text: string, earlier: HouseKind[] = []): HouseKind[] {
  const kinds = text.split(',').map((word) => {
    const kind = HOUSE_KINDS.find((known) => known === word.trim().toLowerCase());
    if (kind) return kind;
    throw new InvalidArgumentError(`Give any of ${HOUSE_KINDS.join(', ')}, with commas between.`);
  });
  return [...earlier, ...kinds];
}

export function defineSantoriniHost(parent: Command): void {
  const command = withServerFlags(
    parent.command('host').description('host a round robin for bots, and show its games'),
    DEFAULT_PORT,
  )
    .option(
      '--players <n>',
      'start when this many have joined, house players included',
      wholeNumber(2, MAX_PLAYERS),
    )
    .option(
      '--wait <ms>',
      'start with those present, this long after the latest bot came or left',
      milliseconds,
    )
    .option('--house <kinds>', `built-in players, with commas between: ${HOUSE_KINDS.join(', ')}`, houseKinds)
    .option(
      '--bot <[name=]command>',
      'run a bot, with {host}, {port} and {name} replaced; may be repeated',
      botCommands,
    )
    .option('--start-time <ms>', `time for a --bot to connect (default: ${DEFAULT_START_MS})`, milliseconds)
    .option('--take-over <name>', "slow this bot's games down, and let Tab take its seat over")
    .option(
      '--games <n>',
      'games for each pairing, seats alternating (default: 1)',
      wholeNumber(1, MAX_GAMES),
    )
    .option('--move-time <ms>', `time for each answer (default: ${DEFAULT_MOVE_MS})`, milliseconds)
    .option(
      '--person-time <ms>',
      `time for each move of a person who joins (default: ${DEFAULT_PERSON_MS})`,
      milliseconds,
    )
    .option(
      '--pace <ms>',
      `gap between two messages to a bot; 0 for none (default: ${DEFAULT_LOCAL_PACE_MS}, or ${DEFAULT_NETWORK_PACE_MS} over a network)`,
      millisecondsOrNone,
    )
    .option(
      '--grace <ms>',
      `how long a dropped or late bot is waited for (default: ${DEFAULT_GRACE_MS})`,
      millisecondsOrNone,
    )
    .option(
      '--opening-plies <n>',
      'random plies that start each pair of games (default: 0)',
      wholeNumber(0, MAX_OPENING_PLIES),
    )
    .option('--name-time <ms>', `time to send a name in (default: ${DEFAULT_NAME_MS})`, milliseconds)
    .addOption(
      new Option('--stuck <rule>', 'for a player with no legal move (default: lose)').choices(STUCK_RULES),
    )
    .option(
      '--max-turns <n>',
      "call a draw after this many turns, counting both players'",
      wholeNumber(1, 1_000_000),
    )
    .option('--report <file>', 'write the results to a .md or .csv file')
    .option('--resume <tournament>', 'go on with a tournament: its name, its path, or last')
    .addOption(new Option('--assist', "show a house human the engine's best moves").conflicts('auto'))
    .option('--auto', "start with the engine playing a house human's seat")
    .option('--time <ms>', 'the most that a house engine spends on a move', milliseconds)
    .addOption(seedOption());
  withExample(
    withOutputFlags(command),
    'santorini host --host 0.0.0.0 --players 6 --house engine,human',
    "santorini host --house engine --bot 'ada=python3 bot.py {host}:{port} {name}'",
    'santorini host --resume last',
  ).action(host);
}

async function host(flags: HostFlags): Promise<void> {
  const [{ runPlan }, { santoriniHostPlan }] = await Promise.all([
    import('../run-session.ts'),
    import('../../plans/santorini-host.ts'),
  ]);
  const settings = { ...flags, mode: modeFlag(flags), isUnattended: !hasScreen(flags) };
  const plan = unwrap(santoriniHostPlan(settings));
  const mode = settings.mode ?? (plan.hasPerson ? 'manual' : 'auto');
  requireScreenFor(mode, flags);
  await runPlan(plan, { ...flags, readsAtOnce: mode !== 'auto' });
}
