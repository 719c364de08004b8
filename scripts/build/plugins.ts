import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, relative, resolve, sep } from 'node:path';
import type { Plugin } from 'esbuild';
import { unicodeEscape } from '../../src/common/text.ts';

/** Each of these takes some milliseconds to load, and is only ever used through its properties. */
const SLOW_BUILTIN = /^(node:)?(child_process|crypto|http2?|https|net|tls|worker_threads|zlib)$/;

/** The proxy is a prototype, since esbuild copies a module's own properties and keeps only its prototype. */
const loadedOnUse = (name: string) => `let loaded;
  const get = (_, key) => key === '__esModule' ? false : (loaded ??= require(${JSON.stringify(name)}))[key];
  module.exports = Object.create(new Proxy({}, { get }));`;

/**
 * Node loads a module's imports up front. As `require` calls, its built-ins load only when they are reached, and
 * the slow ones only when they are used.
 */
export const lazyBuiltins: Plugin = {
  name: 'lazy-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^[\w:/]+$/ }, ({ path, kind, namespace }) => {
      if (!isBuiltin(path)) return undefined;
      const isDirect = namespace === 'builtin' || (kind === 'require-call' && !SLOW_BUILTIN.test(path));
      return isDirect ? { path, external: true } : { path, namespace: 'builtin' };
    });
    bundler.onLoad({ filter: /.*/, namespace: 'builtin' }, ({ path }) => ({
      contents: SLOW_BUILTIN.test(path)
        ? loadedOnUse(path)
        : `module.exports = require(${JSON.stringify(path)})`,
    }));
  },
};

/**
 * Node reads a bundle several times as fast if it is all ASCII. esbuild escapes the other characters in strings, but
 * not in regular expressions.
 */
export const asciiOnly: Plugin = {
  name: 'ascii-only',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll(/[\x80-\uffff]/g, unicodeEscape),
      loader: 'ts',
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
