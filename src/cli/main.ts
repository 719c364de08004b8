import { Command } from 'commander';
import { GAME_IDS, titlesOf } from '../games/games.ts';
import type { OutputFlags } from '../plans/commands/shared-flags.ts';
import { COMMANDS, hasPlan, makePlan } from '../plans/commands.ts';
import type { AnyValues, CommandDeclaration } from '../plans/declaration.ts';
import { unwrap } from './errors.ts';
import { addCommand, examplesHelp } from './flags.ts';
import { canPersonPlay, hasScreen, reportError, reportWorkerCrashes } from './output.ts';

/** Set by the bundler, from package.json. */
declare const TABLEFLIP_VERSION: string;

const VERSION_FLAGS = ['-V', '--version'];
const OWN_FLAGS = ['-h', '--help', ...VERSION_FLAGS];

type CommandWork<Values = AnyValues> = (values: Values, program: Command) => Promise<void>;

const withWork = <Values>(command: CommandDeclaration<Values>, work: CommandWork<Values>) =>
  [command as CommandDeclaration, work as CommandWork] as const;

/** The work of the commands that run no session. It is imported on demand, which keeps every start quick. */
const WORK = new Map([
  withWork(COMMANDS.home, async (flags, program) => {
    if (hasScreen(flags)) await (await import('./run-screen.ts')).runScreen({ type: 'home' }, flags);
    else program.outputHelp();
  }),
  withWork(COMMANDS.analyse, async (flags) => (await import('./run-analyse.ts')).analyse(flags)),
  withWork(COMMANDS.replay, async (flags) => (await import('./run-replay.ts')).replay(flags)),
  withWork(COMMANDS.learn, async (flags) => (await import('./run-learn.ts')).learn(flags)),
  withWork(COMMANDS.puzzles, async (flags) => (await import('./run-puzzles.ts')).puzzles(flags)),
  withWork(COMMANDS.check, async (flags) => (await import('./run-check.ts')).check(flags)),
  withWork(COMMANDS.engine, async (flags) => (await import('./run-engine.ts')).engine(flags)),
  withWork(COMMANDS.worker, async (flags) => (await import('./run-worker.ts')).worker(flags)),
  withWork(COMMANDS.stats, async (flags) => (await import('./run-stats.ts')).stats(flags)),
]);

async function run(program: Command, command: CommandDeclaration, values: AnyValues): Promise<void> {
  if (command.check) unwrap(command.check(values));
  if (!hasPlan(command)) return WORK.get(command)?.(values, program);
  const flags = values as OutputFlags;
  const plan = unwrap(
    await makePlan(command, values, { hasScreen: hasScreen(flags), canPersonPlay: canPersonPlay(flags) }),
  );
  await (await import('./run-session.ts')).runPlan(plan, flags);
}

async function runCommand(argv: readonly string[]): Promise<void> {
  const program = new Command('tableflip')
    .description(`Watch and play ${titlesOf(GAME_IDS)} in a terminal.`)
    .version(TABLEFLIP_VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .addHelpText('after', examplesHelp(['', 'play quoridor --assist', 'arena grade all']));
  const all = Object.values<CommandDeclaration>(COMMANDS);
  // Adding every command takes some milliseconds, so the others are left out once the first word names one.
  const named = all.filter(({ name }) => name.split(' ')[0] === argv[0]);
  for (const command of named.length > 0 || VERSION_FLAGS.includes(argv[0] ?? '') ? named : all)
    addCommand(program, command, (values) => run(program, command, values));
  await program.parseAsync(withCommandFirst(program, argv), { from: 'user' });
}

/** Moves flags that were written before the command to after it. With no command, they go to `home`. */
function withCommandFirst(program: Command, argv: readonly string[]): readonly string[] {
  const [first = '-'] = argv;
  if (!first.startsWith('-') || OWN_FLAGS.includes(first)) return argv;
  const names = program.commands.flatMap((command) => [command.name(), ...command.aliases()]);
  const at = argv.findIndex((word) => names.includes(word));
  return at < 0 ? ['home', ...argv] : [...argv.slice(at), ...argv.slice(0, at)];
}

const argv = process.argv.slice(2);

// A reader that has seen enough, such as `head`, is no error.
// A terminal that has gone is a hang-up, which must close the session first.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (process.stdout.isTTY && error.code === 'EIO') process.emit('SIGHUP', 'SIGHUP');
  else process.exit(error.code === 'EPIPE' ? 0 : 1);
});
process.stderr.on('error', () => {});

function exitOn(error: unknown): never {
  process.exit(reportError(error, argv.includes('--json')));
}

process.on('uncaughtException', exitOn);
reportWorkerCrashes();
runCommand(argv).catch(exitOn);
