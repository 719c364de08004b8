import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { readIfExists, writeAtomically, writeIfChanged } from '../files.ts';
import { INK_PATCHES, REMOVE_DEVTOOLS } from './ink-patches.ts';
import { licenceNotices } from './notices.ts';
import { buildPage } from './page.ts';
import { patchPlugin } from './patch-plugin.ts';
import { asciiOnly, lazyBuiltins, withoutScreen } from './plugins.ts';
import { shrinkSourceMap } from './source-map.ts';

const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };

const define = { 'process.env.NODE_ENV': '"production"', TABLEFLIP_VERSION: JSON.stringify(version) };
const sharedOptions: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  minify: true,
  logLevel: 'warning',
};

/** The benchmarks build plain Ink with these, as an ES module. */
export const moduleOptions: BuildOptions = {
  ...sharedOptions,
  format: 'esm',
  define,
  banner: {
    js: 'import{createRequire as __requireFrom}from"node:module";const require=__requireFrom(import.meta.url);',
  },
  plugins: [patchPlugin([REMOVE_DEVTOOLS])],
};

/** One copy of string-width serves all packages, so that wrapping and layout measure text alike. */
const ONE_STRING_WIDTH = { 'string-width': 'string-width' };

/** Writes Ink with the patches that ship, and its testing library, for the tests. They share React and chalk. */
export async function buildPatchedInk(outdir: string): Promise<void> {
  const { outputFiles } = await build({
    ...moduleOptions,
    entryPoints: { ink: 'ink', 'ink-testing-library': 'ink-testing-library' },
    outdir,
    splitting: true,
    chunkNames: 'shared',
    define: {},
    minify: false,
    external: ['react', 'chalk'],
    alias: ONE_STRING_WIDTH,
    plugins: [patchPlugin(INK_PATCHES)],
    write: false,
  });
  for (const { path, contents } of outputFiles) writeIfChanged(path, contents);
}

const COMMON_JS_BANNER = '"use strict";const __fileUrl=require("node:url").pathToFileURL(__filename).href;';

/** Node starts CommonJS sooner than an ES module. */
const commonJsOptions: BuildOptions = {
  ...sharedOptions,
  format: 'cjs',
  define: { ...define, 'import.meta.url': '__fileUrl' },
  banner: { js: COMMON_JS_BANNER },
  plugins: [withoutScreen],
};

/** Each bundle is one file. What a command imports on demand is in it, but runs only when it is imported. */
const BUNDLES: readonly BuildOptions[] = [
  {
    ...commonJsOptions,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/headless.cjs',
    plugins: [withoutScreen, lazyBuiltins, asciiOnly],
  },
  { ...commonJsOptions, entryPoints: ['src/engines/worker.ts'], outfile: 'dist/worker.cjs' },
  {
    ...commonJsOptions,
    entryPoints: ['src/net/queue/packages.ts'],
    outfile: 'dist/queue.cjs',
    // BullMQ's other back ends are not used. Nor is msgpackr's native addon, which only speeds up reading.
    external: ['pg', '@valkey/valkey-glide', 'msgpackr-extract'],
    define: { ...commonJsOptions.define, 'process.env.MSGPACKR_NATIVE_ACCELERATION_DISABLED': '"true"' },
  },
  {
    ...commonJsOptions,
    // Ink uses top-level await, which esbuild allows only in a module. An async function makes a script of it.
    format: 'esm',
    banner: { js: `${COMMON_JS_BANNER}(async()=>{` },
    footer: { js: '})();' },
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/screen.cjs',
    alias: ONE_STRING_WIDTH,
    plugins: [patchPlugin(INK_PATCHES), lazyBuiltins, asciiOnly],
  },
];

/** It is not minified, since Node prints the line of an uncaught error, and so it needs no source map. */
const LIBRARY: BuildOptions = {
  ...moduleOptions,
  entryPoints: ['src/index.ts'],
  outfile: 'dist/index.js',
  minify: false,
  sourcemap: false,
  plugins: [withoutScreen, lazyBuiltins],
};

/** V8 hardly checks that a cache fits its script, so a bundle's caches are removed before it changes. */
function writeBundleFile(path: string, contents: Uint8Array): void {
  if (readIfExists(path)?.equals(contents)) return;
  for (const name of readdirSync('dist'))
    if (name.startsWith(`${basename(path)}.`) && name.endsWith('.cache')) rmSync(join('dist', name));
  writeAtomically(path, contents);
}

/** Writes the executable, the guests' page, the library, the bundles and their source maps to dist/, or nothing if any of them fails. */
export async function buildApp(): Promise<void> {
  const [launcher, ...bundles] = await Promise.all([
    build({
      ...sharedOptions,
      minify: false,
      entryPoints: ['src/cli/launch.ts'],
      outfile: 'dist/tableflip.cjs',
      write: false,
    }),
    buildPage(),
    // A stack needs only file names and lines, so the maps leave out the source text.
    ...[...BUNDLES, LIBRARY].map((options) =>
      build({ sourcemap: true, ...options, sourcesContent: false, metafile: true, write: false }),
    ),
  ]);
  for (const { path, contents } of launcher.outputFiles) writeIfChanged(path, contents, 0o755);
  for (const file of bundles.flatMap(({ outputFiles }) => outputFiles))
    writeBundleFile(
      file.path,
      file.path.endsWith('.map') ? Buffer.from(shrinkSourceMap(file.text)) : file.contents,
    );
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeIfChanged('dist/NOTICES.txt', Buffer.from(licenceNotices(inputs)));
}
