import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { freshHome, jsonLines, onPty } from '../support/command.ts';

const folder = mkdtempSync(join(process.env.TABLEFLIP_HOME, 'install-'));
const env = {
  ...process.env,
  npm_config_cache: join(folder, 'cache'),
  npm_config_update_notifier: 'false',
};
const runIn = (cwd, tool, ...args) => execFileSync(tool, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
let tarball = '';

beforeAll(() => {
  // Packed from a copy with no scripts, since `prepare` would rebuild dist/ under the other tests.
  const copy = join(folder, 'copy');
  const { scripts, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const part of manifest.files) cpSync(part, join(copy, part), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  tarball = runIn(copy, 'npm', 'pack', '--silent', '--pack-destination', folder).trim();
}, 60_000);

test('the packed tarball runs through npx, away from the checkout and with no network', async () => {
  const npx = ['--yes', '--offline', '--engine-strict', `file:${tarball}`];
  const app = onPty('arena play quoridor --vs baseline --seat first --assist', {
    program: ['npx', ...npx],
    cwd: folder,
    env,
  });
  await app.see('moves ahead');
  app.send('s');
  await app.see(/1 +\w+ +2 ›\w+/);
  expect(app.output).not.toMatch(/warn|engine failed/i);
});

test("in an empty folder, the starter bot and the manual's example pass the strictest types, and run", () => {
  const project = join(folder, 'project');
  const write = (name, text) => writeFileSync(join(project, name), text);
  mkdirSync(project);
  write('package.json', '{ "type": "module" }');
  runIn(project, 'npm', 'install', '--offline', '--no-audit', join(folder, tarball));

  const { resolve: installed } = createRequire(join(project, 'package.json'));
  expect(installed('tableflip/package.json')).toContain(project);
  write('bot.ts', readFileSync(installed('tableflip/examples/starter-bot.ts')));
  write('example.ts', /```ts\n(.*?)```/s.exec(readFileSync('docs/authors/library.md', 'utf8'))[1]);
  const strictest = { strict: true, noUncheckedIndexedAccess: true, skipLibCheck: false, types: [] };
  const compilerOptions = { ...strictest, module: 'nodenext', target: 'es2022', lib: ['es2022'] };
  write('tsconfig.json', JSON.stringify({ compilerOptions }));
  runIn(project, resolve('node_modules/.bin/tsc'));

  const input = 'new santorini\ngo 10\n';
  const answers = execFileSync(process.execPath, ['example.js'], { cwd: project, input, encoding: 'utf8' });
  expect(answers).toBe('ready\nmove a1\n');
  const solve = ['analyse', 'connect4', '--solve', '--json'];
  const [analysis] = jsonLines(runIn(project, 'node_modules/.bin/tableflip', ...solve));
  expect(analysis).toMatchObject({ best: 'D', score: 1, source: 'book' });
  const match = ['match', 'connect4', 'run:node bot.js', 'baseline', '--games', '2', '--json'];
  const events = jsonLines(runIn(project, 'node_modules/.bin/tableflip', ...match));
  const causes = events.filter(({ type }) => type === 'result').map(({ cause }) => cause);
  expect(causes.join()).toMatch(/^(line|full),(line|full)$/);
});

test('npm ci installs the build tools and the bundled packages under NODE_ENV=production too', () => {
  const cwd = freshHome();
  for (const file of ['package.json', 'package-lock.json', '.npmrc']) cpSync(file, join(cwd, file));
  // `npm test` hands its own settings down, and they would hide a missing one.
  const { npm_config_include, ...inherited } = process.env;
  const env = { ...inherited, NODE_ENV: 'production' };
  const args = ['ci', '--dry-run', '--ignore-scripts', '--offline'];
  expect(execFileSync('npm', args, { cwd, env, encoding: 'utf8' })).toMatch(/added \d{2,} packages/);
});
