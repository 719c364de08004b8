import type { Command } from 'commander';
import type { ServeSettings } from '../../plans/arena-serve.ts';
import { DEFAULT_ARENA_PORT } from '../../plans/defaults.ts';
import { type OutputFlags, seedOption, withExample, withOutputFlags, withServerFlags } from '../flags.ts';
import { dialectOption } from './arena-flags.ts';

export function defineArenaServe(parent: Command): void {
  const command = withServerFlags(
    parent.command('serve').description('run the embedded Arena for any client, and show its battles'),
    DEFAULT_ARENA_PORT,
  )
    .option(
      '--allow-host <host...>',
      "post only to the caller and these hosts, or '*' (default: any on loopback, else only the caller)",
    )
    .addOption(dialectOption())
    .addOption(seedOption());
  withExample(withOutputFlags(command), 'arena serve --port 4000 --dialect original').action(serve);
}

async function serve(flags: ServeSettings & OutputFlags): Promise<void> {
  const [{ runPlan }, { arenaServePlan }] = await Promise.all([
    import('../run-session.ts'),
    import('../../plans/arena-serve.ts'),
  ]);
  await runPlan(arenaServePlan(flags), flags);
}
