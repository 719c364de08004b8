import type { Command } from 'commander';
import { httpUrl, type OutputFlags, withExample, withOutputFlags } from '../flags.ts';

export function defineWatch(parent: Command): void {
  const command = parent
    .command('watch')
    .description('spectate a running server or tournament from another terminal')
    .argument('<url>', 'the watch address that the server printed', httpUrl);
  withExample(withOutputFlags(command), 'watch http://127.0.0.1:4001').action(watch);
}

async function watch(url: string, flags: OutputFlags): Promise<void> {
  const [{ runSession }, { watchFeed }] = await Promise.all([
    import('../run-session.ts'),
    import('../../net/feed/watch.ts'),
  ]);
  await runSession({
    title: `Watching ${url}`,
    layout: 'many',
    flags: { ...flags, record: false },
    open: (room) => watchFeed(room, url),
  });
}
