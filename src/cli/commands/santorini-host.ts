import { type Command, InvalidArgumentError, Option } from 'commander';
import { UsageError } from '../../common/errors.ts';
import {
  DEFAULT_MOVE_MS,
  DEFAULT_NAME_MS,
  DEFAULT_PORT,
  HOUSE_KINDS,
  type HouseKind,
  MAX_GAMES,
  MAX_PLAYERS,
  MAX_WAIT_MS,
  STUCK_RULES,
  type Terms,
} from '../../santorini/terms.ts';
import type { SavedTournament } from '../../santorini/tournament/journal-reader.ts';
import {
  type OutputFlags,
  type SeatFlags,
  type ServerFlags,
  seatOptions,
  seedOption,
  wholeNumber,
  withExample,
  withOutputFlags,
  withServerFlags,
} from '../flags.ts';
import { hasScreen } from '../output.ts';

interface HostFlags extends ServerFlags, SeatFlags, OutputFlags {
  readonly players?: number;
  readonly house?: HouseKind[];
  readonly games?: number;
  readonly moveTime?: number;
  readonly nameTime?: number;
  readonly wait?: number;
  readonly stuck?: Terms['stuck'];
  readonly maxTurns?: number;
  readonly resume?: string;
}

/** With no screen there is no key to go on by, and one lost bot would hold a resumed tournament for ever. */
const UNATTENDED_WAIT_MS = 60_000;

const milliseconds = wholeNumber(1, MAX_WAIT_MS);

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
      '--games <n>',
      'games for each pairing, seats alternating (default: 1)',
      wholeNumber(1, MAX_GAMES),
    )
    .option('--move-time <ms>', `time for each answer (default: ${DEFAULT_MOVE_MS})`, milliseconds)
    .option('--name-time <ms>', `time to send a name in (default: ${DEFAULT_NAME_MS})`, milliseconds)
    .addOption(
      new Option('--stuck <rule>', 'for a player with no legal move (default: lose)').choices(STUCK_RULES),
    )
    .option(
      '--max-turns <n>',
      "call a draw after this many turns, counting both players'",
      wholeNumber(1, 1_000_000),
    )
    .option('--resume <tournament>', 'go on with a tournament: its name, its path, or last')
    .addOption(new Option('--assist', "show a house human the engine's best moves").conflicts('auto'))
    .option('--auto', "start with the engine playing a house human's seat")
    .option('--time <ms>', 'the most that a house engine spends on a move', milliseconds)
    .addOption(seedOption());
  withExample(
    withOutputFlags(command),
    'santorini host --host 0.0.0.0 --players 6 --house engine,human',
    'santorini host --resume last',
  ).action(host);
}

async function host(flags: HostFlags): Promise<void> {
  const [{ runSession }, { announce }, { hostTournament }] = await Promise.all([
    import('../run-session.ts'),
    import('../announce.ts'),
    import('../../santorini/host/host.ts'),
  ]);
  const saved = flags.resume === undefined ? undefined : await load(flags.resume, flags);
  const house = saved ? houseOf(saved) : (flags.house ?? []);
  const places = flags.players ?? MAX_PLAYERS;
  if (house.length > places)
    throw new UsageError(`--house names ${house.length} players, but --players leaves room for ${places}`);
  const { mode } = seatOptions(flags, house.includes('human') ? 'manual' : 'auto');
  const needsRule = !hasScreen(flags) && flags.wait === undefined;
  const assumed = needsRule && !saved && !flags.players ? Math.max(2, house.length) : undefined;
  await runSession({
    title: 'Santorini tournament',
    layout: 'many',
    flags,
    open(room, pool) {
      if (assumed)
        room.notify(`with no key to start by, it starts at ${assumed} players: --players sets the number`);
      return hostTournament(room, {
        host: flags.host,
        port: flags.port,
        terms: termsOf(flags, saved?.terms),
        expected: flags.players ?? assumed,
        waitMs: needsRule && saved ? UNATTENDED_WAIT_MS : flags.wait,
        nameMs: flags.nameTime,
        record: flags.record,
        seed: flags.seed,
        house,
        saved,
        mode,
        pool,
        announce: (address) => announce(room, flags, address),
      });
    },
  });
}

const houseOf = ({ players }: SavedTournament): HouseKind[] => players.flatMap(({ house }) => house ?? []);

function termsOf(flags: HostFlags, saved?: Terms): Terms {
  return {
    games: flags.games ?? saved?.games ?? 1,
    moveMs: flags.moveTime ?? saved?.moveMs ?? DEFAULT_MOVE_MS,
    stuck: flags.stuck ?? saved?.stuck ?? 'lose',
    maxTurns: flags.maxTurns ?? saved?.maxTurns,
    thinkMs: flags.time ?? saved?.thinkMs,
  };
}

/** The first command may be given again with `--resume` added, but it cannot change who plays or by what rules. */
async function load(wanted: string, flags: HostFlags): Promise<SavedTournament> {
  const { loadTournament } = await import('../../santorini/tournament/resume.ts');
  const saved = loadTournament(wanted);
  const fixed = [
    ['--players', flags.players, saved.players.length],
    ['--house', flags.house?.join(), houseOf(saved).join()],
    ['--games', flags.games, saved.terms.games],
    ['--stuck', flags.stuck, saved.terms.stuck],
    ['--max-turns', flags.maxTurns, saved.terms.maxTurns],
  ] as const;
  for (const [flag, given, kept] of fixed) {
    if (given !== undefined && given !== kept)
      throw new UsageError(
        `this tournament began with ${kept ? `${flag} ${kept}` : `no ${flag}`}: leave ${flag} out`,
      );
  }
  return saved;
}
