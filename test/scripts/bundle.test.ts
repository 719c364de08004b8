import { isAscii } from 'node:buffer';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decode } from '@jridgewell/sourcemap-codec';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { INK_PATCHES } from '../../scripts/build/ink-patches.ts';
import { patchPlugin } from '../../scripts/build/patch-plugin.ts';
import { withoutScreen } from '../../scripts/build/plugins.ts';
import { APP } from '../../scripts/pty.ts';
import { BUNDLE_OF, cachePathOf, compileBundle } from '../../src/cli/code-cache.ts';
import { fileWith, freshHome, onPty } from '../support/command.ts';

const sourceMap = (bundle) => JSON.parse(readFileSync(`dist/${bundle}.map`, 'utf8'));

/** The lines of a package's file that became code in the shipped screen bundle. */
function shippedLines(file) {
  const { sources, mappings } = sourceMap('screen.cjs');
  const index = sources.findIndex((source) => source.endsWith(`node_modules/${file}`));
  const lines = readFileSync(join('node_modules', file), 'utf8').split('\n');
  const segments = decode(mappings).flatMap((line) => line.filter((segment) => segment[1] === index));
  return segments.map((segment) => lines[segment[2]]).join('\n');
}

describe('Ink in the shipped bundle', () => {
  test.each([
    ['ink/build/output.js', 'class Output', /src\/ui\/.*ink-output\.ts/],
    ['widest-line/index.js', 'stringWidth(', /src\/ui\/.*ink-widest-line\.ts/],
    ['ink/build/wrap-text.js', 'cliTruncate(', /src\/ui\/.*ink-wrap-text\.ts/],
    ['ink/build/sanitize-ansi.js', 'tokenizeAnsi(', /src\/ui\/.*ink-sanitize-ansi\.ts/],
  ])('has our module in place of %s', (file, theirs, ours) => {
    expect(readFileSync(join('node_modules', file), 'utf8')).toContain(theirs);
    expect(shippedLines(file)).not.toContain(theirs);
    expect(sourceMap('screen.cjs').sources).toContainEqual(expect.stringMatching(ours));
  });

  test.each([['ink/build/measure-text.js', 'cache.get(text)', 'cache.set(']])(
    'never adds to the cache in %s',
    (file, read, write) => {
      expect(shippedLines(file)).toContain(read);
      expect(shippedLines(file)).not.toContain(write);
    },
  );

  test('starts without fetch or a segmenter, and still measures emoji', async () => {
    const trap = `globalThis.fetch = () => process.exit(9);
      const { Segmenter } = Intl;
      Intl.Segmenter = function () { process.stdout.write('\\x1b]0;segmenter\\x07'); return new Segmenter(); };`;
    const app = onPty('play tic-tac-toe --vs human', {
      program: [process.execPath, '-r', fileWith(trap, 'trap.cjs'), APP],
    });
    await app.see('to move');
    expect(app.output).not.toContain('segmenter');
    app.send(':👩‍👩‍👧x');
    await app.see('x▏');
    // After " Move: " and an emoji that is two cells wide, the cursor is put in column 10.
    expect(app.output).toContain('👩‍👩‍👧\x1b[10G');
  });

  test('does not load the React devtools, even under DEV=true', async () => {
    expect(sourceMap('screen.cjs').sources.filter((source) => source.includes('devtools'))).toEqual([]);
    await onPty('play tic-tac-toe --vs human', { env: { DEV: 'true' } }).see('to move');
  });
});

function bundleIn(folder, contents, plugin) {
  return build({
    stdin: { contents, resolveDir: folder },
    absWorkingDir: folder,
    bundle: true,
    format: 'esm',
    packages: 'external',
    write: false,
    logLevel: 'silent',
    plugins: [plugin],
  });
}

describe.each(INK_PATCHES)('the patch to $file fails the build', (patch) => {
  test('when its target has changed', async () => {
    const folder = freshHome();
    const copy = join(folder, 'node_modules', patch.file);
    cpSync(join('node_modules', patch.file), copy);
    const source = readFileSync(copy, 'utf8');
    writeFileSync(copy, patch.remove ? source.replace(patch.remove, 'changed();') : `${source}\nchanged();`);
    await expect(
      bundleIn(folder, `import './node_modules/${patch.file}';`, patchPlugin([patch])),
    ).rejects.toThrow(new RegExp(`${patch.file} does not apply: .*(occurs 0 times|has changed)`));
  });

  test('when its target is no longer imported', async () => {
    await expect(bundleIn(freshHome(), '', patchPlugin([patch]))).rejects.toThrow(
      `${patch.file} does not apply: nothing imports that file`,
    );
  });
});

describe('the bundles without a screen', () => {
  test.each(['headless.cjs', 'worker.cjs'])('%s holds neither src/ui nor React', (bundle) => {
    const { sources } = sourceMap(bundle);
    expect(sources).toContainEqual(expect.stringMatching(/^\.\.\/src\/games\//));
    expect(sources.filter((source) => /^\.\.\/src\/ui\/|node_modules\/(react|ink)\//.test(source))).toEqual(
      [],
    );
  });

  test('allow React under src/ui, whatever the file is called, and nowhere else', async () => {
    const folder = freshHome();
    for (const file of ['src/ui/any/name.ts', 'src/cli/name.ts']) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), "import 'react';");
    }
    const { outputFiles } = await bundleIn(folder, "import './src/ui/any/name.ts';", withoutScreen);
    expect(outputFiles[0].text).not.toContain('react');
    await expect(bundleIn(folder, "import './src/cli/name.ts';", withoutScreen)).rejects.toThrow(
      'only src/ui may import react',
    );
  });
});

test('every bundled package is a devDependency or comes with one, and is named in the notices', () => {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  expect(packages[''].dependencies).toBeUndefined();
  const notices = readFileSync('dist/NOTICES.txt', 'utf8');
  const sources = ['screen.cjs', 'headless.cjs', 'worker.cjs', 'queue.cjs'].flatMap(
    (bundle) => sourceMap(bundle).sources,
  );
  const folders = new Set(
    sources.flatMap((source) => /node_modules\/(.*node_modules\/)?(@[^/]+\/)?[^/]+/.exec(source)?.[0] ?? []),
  );
  expect(folders).toContain('node_modules/ink');
  for (const folder of folders) {
    expect(packages[folder].dev, folder).toBe(true);
    expect(notices).toContain(
      `Package: ${folder.split('node_modules/').at(-1)}@${packages[folder].version} `,
    );
  }
});

test.each(['screen.cjs', 'headless.cjs'])(
  '%s leaves BullMQ and its client to a bundle of their own',
  (bundle) => {
    expect(
      sourceMap(bundle).sources.filter((source) => /node_modules\/(bullmq|ioredis)\//.test(source)),
    ).toEqual([]);
  },
);

describe('the code cache', () => {
  test.each(Object.entries(BUNDLE_OF))('of a %s start holds what ran, and V8 accepts it', (kind, name) => {
    const bundle = join('dist', name);
    const cache = readFileSync(cachePathOf('dist', kind));
    expect(cache.length).toBeGreaterThan(1.2 * compileBundle(bundle).createCachedData().length);
    expect(compileBundle(bundle, cache).cachedDataRejected).toBe(false);
  });

  test.each(['screen.cjs', 'headless.cjs'])('is for %s, which is all ASCII', (name) => {
    expect(isAscii(readFileSync(join('dist', name)))).toBe(true);
  });

  test.each([
    ['missing', (path) => rmSync(path)],
    ['not a cache', (path) => writeFileSync(path, 'not a cache')],
  ])('is done without when it is %s', async (_, damage) => {
    const copy = freshHome();
    for (const path of ['dist', 'package.json']) cpSync(path, join(copy, path), { recursive: true });
    damage(cachePathOf(join(copy, 'dist'), 'screen'));
    const program = [process.execPath, join(copy, 'dist', 'tableflip.cjs')];
    await onPty('play tic-tac-toe --vs human', { program }).see('to move');
  });
});
