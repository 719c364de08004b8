import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { moduleOptions } from '../../scripts/build/bundle.ts';
import { APP, PtyApp, type PtyOptions } from '../../scripts/pty.ts';
import { gamesFolder, uniqueName } from '../../src/records/folders.ts';
import { keyToFrame, percentile, report, timeUntil } from './probes.ts';

const ROUNDS = 15;
const RECORDS = 10_000;
const ONE_LINE_APP = `import { render, Text } from 'ink'; import { createElement } from 'react'; render(createElement(Text, null, 'tableflip'));`;

/** Takes turns between the contenders, so that all meet the same machine. Each is set against the first. */
async function compare(contenders: Record<string, () => Promise<number> | number>): Promise<void> {
  const times = Object.keys(contenders).map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, time] of Object.values(contenders).entries()) times[index]?.push(await time());
  const medians = times.map((each) => percentile(each, 0.5));
  for (const [index, name] of Object.keys(contenders).entries()) {
    const [base = 0, own = 0] = [medians[0], medians[index]];
    report(name, `${own.toFixed(0)} ms, ${(own / base).toFixed(2)} times`);
  }
}

async function firstFrame(args: string[], shows: string, options?: PtyOptions): Promise<number> {
  const start = performance.now();
  const app = new PtyApp(args, { ...options, env: { CI: undefined } });
  const ms = await timeUntil(app, shows, start, '');
  await app.stop();
  return ms;
}

export async function firstFrames(folder: string): Promise<void> {
  const outfile = join(folder, 'one-line.mjs');
  await build({ ...moduleOptions, stdin: { contents: ONE_LINE_APP, resolveDir: '.' }, outfile });
  await compare({
    'First frame: a one-line Ink app': () =>
      firstFrame([], 'tableflip', { program: [process.execPath, outfile] }),
    'First frame: home': () => firstFrame([], 'Arena battle'),
    'First frame: play quoridor': () => firstFrame(['play', 'quoridor'], 'Your move'),
  });
}

export function headless(): Promise<void> {
  const timed =
    (...args: string[]) =>
    () => {
      const start = performance.now();
      const { status } = spawnSync(process.execPath, args);
      if (status !== 0) throw new Error(`${args.join(' ')} failed`);
      return performance.now() - start;
    };
  const commands = [
    '--version',
    'analyse quoridor --time 0',
    'analyse connect4 --solve',
    'replay --moves 4453 --json',
  ];
  return compare({
    'Headless: node -e 0': timed('-e', '0'),
    ...Object.fromEntries(commands.map((words) => [`Headless: ${words}`, timed(APP, ...words.split(' '))])),
  });
}

export async function browser(): Promise<void> {
  const record = readFileSync('test/fixtures/records/tournament-v1.jsonl');
  mkdirSync(gamesFolder(), { recursive: true });
  for (let count = 0; count < RECORDS; count++)
    writeFileSync(join(gamesFolder(), `${uniqueName()}.jsonl`), record);
  const fromHome = async () => {
    const app = new PtyApp([]);
    await app.see('Past games');
    const ms = await keyToFrame(app, 'jj\r', `of ${RECORDS}`);
    await app.stop();
    return ms;
  };
  await compare({
    [`${RECORDS} records: from the command line`]: () => firstFrame(['replay'], `of ${RECORDS}`),
    [`${RECORDS} records: from the home screen`]: fromHome,
  });
}
