import type { Command } from 'commander';
import type { Dialect } from '../../net/arena/names.ts';
import {
  type OutputFlags,
  type ServerFlags,
  seedOption,
  withExample,
  withOutputFlags,
  withServerFlags,
} from '../flags.ts';
import { ARENA_PORT, dialectOption } from './arena-flags.ts';

interface ServeFlags extends ServerFlags, OutputFlags {
  readonly dialect?: Dialect;
  readonly seed?: number;
  readonly allowHost?: string[];
}

export function defineArenaServe(parent: Command): void {
  const command = withServerFlags(
    parent.command('serve').description('run the embedded Arena for any client, and show its battles'),
    ARENA_PORT,
  )
    .option(
      '--allow-host <host...>',
      "post only to the caller and these hosts, or '*' (default: any on loopback, else only the caller)",
    )
    .addOption(dialectOption())
    .addOption(seedOption());
  withExample(withOutputFlags(command), 'arena serve --port 4000 --dialect original').action(serve);
}

async function serve(flags: ServeFlags): Promise<void> {
  const [{ runSession }, { announce }, { serveArena }] = await Promise.all([
    import('../run-session.ts'),
    import('../announce.ts'),
    import('../../net/arena/serve.ts'),
  ]);
  const { host, port, dialect, seed, allowHost: allowed } = flags;
  await runSession({
    title: 'Arena',
    layout: 'many',
    flags,
    async open(room) {
      const arena = await serveArena(room, { host, port, dialect, seed, allowed });
      room.update({ status: `Ask for battles with POST ${arena.url}/<game>/evaluate` });
      await announce(room, flags, { port: arena.port, url: arena.url });
    },
  });
}
