import type { Command } from 'commander';
import { parseWatchUrl } from '../../plans/inputs.ts';
import { flagParser, type OutputFlags, withExample, withOutputFlags } from '../flags.ts';

export function defineWatch(parent: Command): void {
  const command = parent
    .command('watch')
    .description('spectate a running server or tournament from another terminal')
    .argument(
      '<url>',
      "the server's address, or the watch address that it printed",
      flagParser(parseWatchUrl),
    );
  withExample(withOutputFlags(command), 'watch http://127.0.0.1:4001').action(watch);
}

async function watch(url: string, flags: OutputFlags): Promise<void> {
  const [{ runPlan }, { watchPlan }] = await Promise.all([
    import('../run-session.ts'),
    import('../../plans/watch.ts'),
  ]);
  await runPlan(watchPlan(url), flags);
}
