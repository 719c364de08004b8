import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { freshHome, jsonLines, onPty } from '../support/command.ts';

test('the packed tarball runs through npx, away from the checkout and with no network', async () => {
  const folder = freshHome();
  const env = {
    ...process.env,
    npm_config_cache: join(folder, 'cache'),
    npm_config_update_notifier: 'false',
  };
  const npm = (tool, cwd, ...args) => execFileSync(tool, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

  // Packed from a copy with no scripts, since `prepare` would rebuild dist/ under the other tests.
  const copy = join(folder, 'copy');
  const { scripts, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const part of manifest.files) cpSync(part, join(copy, part), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  const tarball = npm('npm', copy, 'pack', '--silent', '--pack-destination', folder).trim();
  const npx = ['--yes', '--offline', '--engine-strict', `file:${tarball}`];

  const [analysis] = jsonLines(npm('npx', folder, ...npx, 'analyse', 'connect4', '--solve', '--json'));
  expect(analysis).toMatchObject({ best: 'D', score: 1, source: 'book' });

  const app = onPty('arena play quoridor --vs baseline --seat first --assist', {
    program: ['npx', ...npx],
    cwd: folder,
    env,
  });
  await app.see('estimate, depth');
  app.send('s');
  await app.see(/1 +\w+ +2 ›\w+/);
  expect(app.output).not.toMatch(/warn|engine failed/i);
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
