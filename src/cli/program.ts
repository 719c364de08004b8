import { Command } from 'commander';
import { defineAnalyse } from './commands/analyse.ts';
import { defineArena } from './commands/arena-commands.ts';
import { definePlay } from './commands/play.ts';
import { defineSantorini } from './commands/santorini-commands.ts';
import { defineWatch } from './commands/watch.ts';

/** Set by the bundler, from package.json. */
declare const TABLEFLIP_VERSION: string;

/** Command files hold their flags and import their work on demand, which keeps every start quick. */
export async function runCommand(argv: readonly string[]): Promise<void> {
  const program = new Command('tableflip')
    .description('Watch and play Tic-Tac-Toe, Connect 4, Quoridor and Santorini in a terminal.')
    .version(TABLEFLIP_VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  definePlay(program);

  defineArena(program);

  defineSantorini(program);

  defineWatch(program);
  defineAnalyse(program);

  await program.parseAsync(argv, { from: 'user' });
}
