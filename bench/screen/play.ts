import { setTimeout as sleep } from 'node:timers/promises';
import { PtyApp } from '../../scripts/pty.ts';
import { keyToFrame, LARGE, percentile, probed, report, usageOf } from './probes.ts';

const KEYS = 150;
const BETWEEN_KEYS_MS = 50;
const SETTLE_MS = 10_000;
const STILL_MS = 10_000;

export async function keys(): Promise<void> {
  for (const size of [{ columns: 80, rows: 24 }, LARGE]) {
    const app = new PtyApp(['play', 'quoridor', '--assist'], size);
    await app.see('estimate');
    await keyToFrame(app, 'w', 'wall e1h');
    const times: number[] = [];
    for (let count = 0; count < KEYS; count++) {
      await sleep(BETWEEN_KEYS_MS);
      times.push(
        await (count % 2 === 0 ? keyToFrame(app, 'k', 'wall e2h') : keyToFrame(app, 'j', 'wall e1h')),
      );
    }
    await app.stop();
    report(
      `Key to frame in assist, ${size.columns}x${size.rows}`,
      `95th percentile ${percentile(times, 0.95).toFixed(1)} ms`,
    );
  }
}

export async function still(): Promise<void> {
  const app = probed('play quoridor');
  await app.see('Your move');
  await sleep(SETTLE_MS);
  const before = await usageOf(app);
  const written = app.output.length;
  await sleep(STILL_MS);
  const bytes = app.output.length - written;
  const { cpuMs } = await usageOf(app);
  await app.stop();
  report(
    'A still screen',
    `${bytes} bytes, ${((100 * (cpuMs - before.cpuMs)) / STILL_MS).toFixed(2)}% of a core`,
  );
}
