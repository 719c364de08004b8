import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Plugin } from 'esbuild';

/** Ink imports its devtools lazily; left external, the import fails at run time. */
export const withoutDevtools: Plugin = {
  name: 'without-devtools',
  setup(bundler) {
    bundler.onResolve({ filter: /^react-devtools-core$/ }, ({ path }) => ({ path, namespace: 'empty' }));
    bundler.onLoad({ filter: /.*/, namespace: 'empty' }, () => ({ contents: 'export default {}' }));
  },
};

/** Ink keeps every text that it has ever measured or wrapped, so a ticking clock would leak. */
const CACHE_WRITES: Readonly<Record<string, string>> = {
  'measure-text.js': 'cache.set(text, dimensions);',
  'wrap-text.js': 'cache[cacheKey] = wrappedText;',
};

/** Swaps the two parts of Ink that are too slow for a large board, and drops its unbounded caches. */
export const fasterInk: Plugin = {
  name: 'faster-ink',
  setup(bundler) {
    bundler.onResolve({ filter: /^widest-line$/ }, () => ({
      path: resolve('src/ui/terminal/ink-widest-line.ts'),
    }));
    bundler.onResolve({ filter: /^\.\/output\.js$/ }, ({ importer }) =>
      /ink.build.renderer\.js$/.test(importer)
        ? { path: resolve('src/ui/terminal/ink-output.ts') }
        : undefined,
    );
    bundler.onLoad({ filter: /ink.build.(measure|wrap)-text\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const write = CACHE_WRITES[basename(path)];
      if (!write || !source.includes(write))
        throw new Error(`${path} has changed: see whether it still leaks`);
      return { contents: source.replace(write, '') };
    });
  },
};
