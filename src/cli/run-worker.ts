import { once } from 'node:events';
import { parseRedisUrl, QueueConnection } from '../net/queue/connection.ts';
import { QueueWorker } from '../net/queue/worker.ts';
import type { WORKER } from '../plans/commands/tournaments.ts';
import type { ValuesOf } from '../plans/declaration.ts';
import { checkWorkerPlayers, findWorkerPlayers } from '../plans/worker-players.ts';
import { concurrencyWarning, defaultConcurrency } from '../tournament/runner.ts';
import { unwrap } from './errors.ts';
import { printJson, printLine, warn } from './output.ts';
import { withStopSignal } from './signals.ts';

/** Plays the games of matches that use a queue, until it is stopped. The match has the screen and the records. */
export async function worker(flags: ValuesOf<typeof WORKER>): Promise<void> {
  const { concurrency = defaultConcurrency() } = flags;
  const connection = new QueueConnection(unwrap(parseRedisUrl(flags.url)), warn);
  unwrap(checkWorkerPlayers(flags));
  unwrap(await connection.open());
  for (const warning of concurrencyWarning(concurrency)) warn(warning);
  const queueWorker = new QueueWorker(connection, {
    concurrency,
    findPlayers: (setup) => findWorkerPlayers(flags, setup),
    report: (state, message) =>
      flags.json ? printJson({ type: 'worker', state, message }) : printLine(message),
    notify: warn,
  });
  await withStopSignal(async (stop) => {
    try {
      await Promise.race([queueWorker.run().then(unwrap), once(stop, 'abort')]);
    } finally {
      await queueWorker.close();
    }
  });
}
