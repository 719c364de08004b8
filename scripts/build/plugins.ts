import { join, relative, resolve, sep } from 'node:path';
import type { Plugin } from 'esbuild';

/** Node loads a module's imports up front. As `require` calls, its built-ins load only when they are reached. */
export const lazyBuiltins: Plugin = {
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

/** Replaces every module under src/ui with one that throws, and fails the build if anything else imports React. */
export const withoutScreen: Plugin = {
  name: 'without-screen',
  setup(bundler) {
    const root = bundler.initialOptions.absWorkingDir ?? process.cwd();
    bundler.onResolve({ filter: /^\..*\/ui\// }, ({ path, resolveDir }) => {
      const file = relative(root, resolve(resolveDir, path));
      return file.startsWith(join('src', 'ui') + sep) ? { path: file, namespace: 'screen' } : undefined;
    });
    bundler.onLoad({ filter: /.*/, namespace: 'screen' }, ({ path }) => ({
      contents: `module.exports = {}; throw new Error(${JSON.stringify(`${path} is not in the bundle that has no screen`)})`,
    }));
    bundler.onResolve({ filter: /^(react|ink)(\/|$)/ }, ({ path }) => ({
      errors: [{ text: `only src/ui may import ${path}: the bundle that has no screen must not contain it` }],
    }));
  },
};
