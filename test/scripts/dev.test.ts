import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { freshHome, jsonLines, onPty, run } from '../support/command.ts';

/** A copy of the checkout that a test may edit, with compiled kernels and no bundle. */
function copyCheckout() {
  const folder = freshHome();
  for (const part of ['package.json', 'tsconfig.json', 'src', 'scripts', 'data', '.cache'])
    cpSync(part, join(folder, part), { recursive: true });
  cpSync('dist', join(folder, 'dist'), { recursive: true, filter: (path) => /^dist$|\.wasm$/.test(path) });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  vi.stubEnv('npm_config_update_notifier', 'false');
  return folder;
}

const devArgs = (folder) => ['run', '--silent', '--prefix', folder, 'dev', '--'];
const dev = (folder, words) => run('npm', ...devArgs(folder), ...words.split(' ')).exit;

function prepend(folder, file, line) {
  writeFileSync(join(folder, file), `${line}\n${readFileSync(join(folder, file), 'utf8')}`);
}

test('npm run dev shows the screen with a working engine, and then runs an edited worker', async () => {
  const folder = copyCheckout();
  const { mtimeMs } = statSync(join(folder, 'dist/quoridor.wasm'));
  const app = onPty('play quoridor --vs human --assist', { program: ['npm', ...devArgs(folder)] });
  await app.see('moves ahead');
  await app.stop();
  expect(statSync(join(folder, 'dist/quoridor.wasm')).mtimeMs).toBe(mtimeMs);

  prepend(folder, 'src/engines/worker.ts', "\n\nif (process.pid) throw new Error('an edit');");
  const { status, stdout, stderr } = await dev(folder, 'play tic-tac-toe --auto --vs baseline --json');
  expect(status).toBe(0);
  expect(jsonLines(stdout).length).toBeGreaterThan(5);
  expect(stderr.match(/an engine worker crashed: an edit/g)).toHaveLength(1);
  expect(stderr).toMatch(/at .*src.engines.worker\.ts:3:\d+/);
});

test('npm run dev runs nothing when the source does not build', async () => {
  const folder = copyCheckout();
  cpSync('dist', join(folder, 'dist'), { recursive: true });
  prepend(folder, 'src/cli/main.ts', 'const = ;');
  expect(await dev(folder, '--version')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('src/cli/main.ts:1:'),
  });
});

test('a kernel is compiled again when its source changes', async () => {
  const folder = freshHome();
  const kernel = join(folder, 'src/engines/tiny/kernel');
  mkdirSync(kernel, { recursive: true });
  for (const part of ['scripts', 'node_modules']) symlinkSync(resolve(part), join(folder, part));
  const build = "import('./scripts/build/kernels.ts').then(({ buildKernels }) => buildKernels())";
  for (const answer of [1, 2]) {
    writeFileSync(join(kernel, 'index.ts'), `export const answer: i32 = ${answer};`);
    execFileSync(process.execPath, ['--import', 'tsx', '-e', build], { cwd: folder });
    const { instance } = await WebAssembly.instantiate(readFileSync(join(folder, 'dist/tiny.wasm')));
    expect(instance.exports.answer.value).toBe(answer);
  }
});
