import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { moduleOptions } from '../../scripts/build/bundle.ts';
import { APP, PtyApp } from '../../scripts/pty.ts';
import { gamesFolder, uniqueName } from '../../src/records/files.ts';
import { keysTo } from '../../test/support/home.ts';
import { type BenchOptions, compare, eachBuild } from './compare.ts';
import { keyToFrame, timeUntil } from './probes.ts';

/** A start is quick and its time varies much, so it is measured more often than other things. */
const STARTS_PER_RUN = 3;
export const RECORDS = 10_000;
const ONE_LINE_APP = `import { render, Text } from 'ink'; import { createElement } from 'react'; render(createElement(Text, null, 'tableflip'));`;

export async function firstFrame(executable: string, args: string[], shows: string): Promise<number> {
  const start = performance.now();
  const app = new PtyApp(args, { program: [process.execPath, executable], env: { CI: undefined } });
  const ms = await timeUntil(app, shows, start, '');
  await app.stop();
  return ms;
}

export async function firstFrames({ builds, runs, home }: BenchOptions): Promise<void> {
  const outfile = join(home, 'one-line.mjs');
  await build({ ...moduleOptions, stdin: { contents: ONE_LINE_APP, resolveDir: '.' }, outfile });
  for (const [screen, args, shows] of [
    ['home', [], 'Opponent'],
    ['play quoridor', ['play', 'quoridor'], 'Your move'],
  ] as const) {
    const figure = `First frame: ${screen}`;
    await compare(runs * STARTS_PER_RUN, {
      'a one-line Ink app': async () => ({ [figure]: await firstFrame(outfile, [], 'tableflip') }),
      ...eachBuild(builds, async ({ executable }) => ({
        [figure]: await firstFrame(executable, [...args], shows),
      })),
    });
  }
}

export function headless({ runs }: BenchOptions): Promise<void> {
  const timed =
    (...args: string[]) =>
    () => {
      const start = performance.now();
      const { status } = spawnSync(process.execPath, args);
      if (status !== 0) throw new Error(`${args.join(' ')} failed`);
      return { 'Without a screen, from start to exit': performance.now() - start };
    };
  const commands = [
    '--version',
    'analyse quoridor --time 0',
    'analyse connect4 --solve',
    'replay --moves 4453 --json',
  ];
  return compare(runs * STARTS_PER_RUN, {
    'node -e 0': timed('-e', '0'),
    ...Object.fromEntries(commands.map((words) => [words, timed(APP, ...words.split(' '))])),
  });
}

/** What a user would lose without the code cache, and without asking `tail` whether a pipe has closed. */
export async function tricks({ runs, home }: BenchOptions): Promise<void> {
  for (const part of ['dist', 'data', 'package.json'])
    cpSync(part, join(home, part), { recursive: true, filter: (path) => !path.endsWith('.cache') });
  const playQuoridor = (executable: string) => async () => ({
    'First frame: play quoridor': await firstFrame(executable, ['play', 'quoridor'], 'Your move'),
  });
  await compare(runs * STARTS_PER_RUN, {
    'with the code cache': playQuoridor(APP),
    'without it': playQuoridor(join(home, 'dist', 'tableflip.cjs')),
  });

  const intoClosedPipe = (PATH: string | undefined) => () => {
    const start = performance.now();
    const script = '"$0" "$1" analyse quoridor --time 3000 | :';
    spawnSync('/bin/sh', ['-c', script, process.execPath, APP], { env: { ...process.env, PATH } });
    return { 'An analysis of 3 s whose reader has gone': performance.now() - start };
  };
  await compare(runs, { 'with tail': intoClosedPipe(process.env.PATH), 'without it': intoClosedPipe(home) });
}

export async function browser({ runs }: BenchOptions): Promise<void> {
  const record = readFileSync('test/fixtures/records/tournament-v1.jsonl');
  mkdirSync(gamesFolder(), { recursive: true });
  for (let count = 0; count < RECORDS; count++)
    writeFileSync(join(gamesFolder(), `${uniqueName()}.jsonl`), record);
  const fromHome = async () => {
    const app = new PtyApp([]);
    await app.see('Your games');
    app.send(keysTo('Past games'));
    await app.see('▸ Past games');
    const ms = await keyToFrame(app, '\r', `of ${RECORDS}`);
    await app.stop();
    return ms;
  };
  const figure = `The list of ${RECORDS} records`;
  await compare(runs * STARTS_PER_RUN, {
    'from the home screen': async () => ({ [figure]: await fromHome() }),
    "with the app's start": async () => ({ [figure]: await firstFrame(APP, ['replay'], `of ${RECORDS}`) }),
  });
}
