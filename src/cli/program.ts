import { Command } from 'commander';
import { GAME_IDS, titlesOf } from '../games/games.ts';
import { defineAnalyse } from './commands/analyse.ts';
import { defineArena } from './commands/arena-commands.ts';
import { defineMatch } from './commands/match.ts';
import { definePlay } from './commands/play.ts';
import { defineReplay } from './commands/replay.ts';
import { defineSantorini } from './commands/santorini-commands.ts';
import { defineWatch } from './commands/watch.ts';
import { UsageError } from './errors.ts';
import { type OutputFlags, withExample, withOutputFlags } from './flags.ts';
import { hasScreen } from './output.ts';

/** Set by the bundler, from package.json. */
declare const TABLEFLIP_VERSION: string;

const OWN_FLAGS = ['-h', '--help', '-V', '--version'];

/** Command files hold their flags and import their work on demand, which keeps every start quick. */
export async function runCommand(argv: readonly string[]): Promise<void> {
  const program = new Command('tableflip')
    .description(`Watch and play ${titlesOf(GAME_IDS)} in a terminal.`)
    .version(TABLEFLIP_VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  defineHome(program);
  for (const define of [
    definePlay,
    defineArena,
    defineSantorini,
    defineMatch,
    defineWatch,
    defineAnalyse,
    defineReplay,
  ])
    define(program);
  withExample(program, '', 'play quoridor --assist', 'arena grade all');
  await program.parseAsync(withCommandFirst(program, argv), { from: 'user' });
}

function defineHome(program: Command): void {
  const command = program.command('home').description('open the home screen, as with no command at all');
  withExample(withOutputFlags(command), '--ascii --no-mouse').action(async (flags: OutputFlags) => {
    if (flags.json) throw new UsageError('--json needs a command: tableflip --help lists them');
    if (hasScreen(flags)) await (await import('./run-screen.ts')).runScreen({ type: 'home' }, flags);
    else program.outputHelp();
  });
}

/** Moves flags that were written before the command to after it. With no command, they go to `home`. */
function withCommandFirst(program: Command, argv: readonly string[]): readonly string[] {
  const [first = '-'] = argv;
  if (!first.startsWith('-') || OWN_FLAGS.includes(first)) return argv;
  const names = program.commands.flatMap((command) => [command.name(), ...command.aliases()]);
  const at = argv.findIndex((word) => names.includes(word));
  return at < 0 ? ['home', ...argv] : [...argv.slice(at), ...argv.slice(0, at)];
}
