import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import { fasterInk, withoutDevtools } from './ink-plugins.ts';

const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };

export const bundleOptions: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  minify: true,
  define: { 'process.env.NODE_ENV': '"production"', TABLEFLIP_VERSION: JSON.stringify(version) },
  banner: {
    js: 'import{createRequire as __requireFrom}from"node:module";const require=__requireFrom(import.meta.url);',
  },
  plugins: [withoutDevtools],
  logLevel: 'warning',
};

/** Split into chunks, so that a command loads only what it uses. */
export async function buildApp(): Promise<void> {
  rmSync('dist/chunks', { recursive: true, force: true });
  await build({
    ...bundleOptions,
    entryPoints: { tableflip: 'src/cli/main.ts', worker: 'src/engines/worker.ts' },
    outdir: 'dist',
    plugins: [withoutDevtools, fasterInk],
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
  });
  chmodSync('dist/tableflip.js', 0o755);
}
