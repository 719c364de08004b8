import { chmodSync, readFileSync } from 'node:fs';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { fasterInk, withoutDevtools } from './ink-plugins.ts';
import { writeNotices } from './notices.ts';

const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };

const define = { 'process.env.NODE_ENV': '"production"', TABLEFLIP_VERSION: JSON.stringify(version) };
const shared: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  minify: true,
  logLevel: 'warning',
};

/** Ink awaits at its top level, so a bundle with Ink in it must be a module. */
export const moduleOptions: BuildOptions = {
  ...shared,
  format: 'esm',
  define,
  banner: {
    js: 'import{createRequire as __requireFrom}from"node:module";const require=__requireFrom(import.meta.url);',
  },
  plugins: [withoutDevtools],
};

const scriptOptions: BuildOptions = {
  ...shared,
  format: 'cjs',
  define: { ...define, 'import.meta.url': '__fileUrl' },
  banner: { js: '"use strict";const __fileUrl=require("node:url").pathToFileURL(__filename);' },
};

/** A module's imports of Node's own are all loaded up front; as `require` calls they wait until they are reached. */
const lazyBuiltins: Plugin = {
  name: 'lazy-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:.*|http2?|https|stream|crypto|net|tls|zlib)$/ }, ({ path, kind }) =>
      kind === 'require-call' ? { path, external: true } : { path, namespace: 'builtin' },
    );
    bundler.onLoad({ filter: /.*/, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)})`,
    }));
  },
};

const withoutScreen: Plugin = {
  name: 'without-screen',
  setup(bundler) {
    bundler.onLoad({ filter: /src.cli.(home|screens|shell)\.ts$/ }, () => ({
      contents: 'throw new Error("this bundle has no screen")',
    }));
  },
};

/** Each bundle is one file, and what a command imports on demand is only run then. */
export async function buildApp(): Promise<void> {
  const main = ['src/cli/main.ts'];
  const [, , , screen] = await Promise.all([
    build({ entryPoints: ['src/cli/launch.ts'], outfile: 'dist/tableflip.cjs' }),
    build({ ...scriptOptions, entryPoints: main, outfile: 'dist/headless.cjs', plugins: [withoutScreen] }),
    build({ ...scriptOptions, entryPoints: ['src/engines/worker.ts'], outfile: 'dist/worker.cjs' }),
    build({
      ...moduleOptions,
      entryPoints: main,
      outfile: 'dist/screen.mjs',
      metafile: true,
      plugins: [withoutDevtools, fasterInk, lazyBuiltins],
    }),
  ]);
  writeNotices(Object.keys(screen.metafile.inputs), 'dist/NOTICES.txt');
  chmodSync('dist/tableflip.cjs', 0o755);
}
