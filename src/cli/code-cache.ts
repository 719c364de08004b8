// V8 can store a script in compiled form. Loading that takes a fraction of the time that parsing a bundle does.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** The bundle of each kind of start. Each kind has its own cache, since reading a larger one takes longer. */
export const BUNDLE_OF = { screen: 'screen.cjs', headless: 'headless.cjs', quick: 'headless.cjs' };

export type StartKind = keyof typeof BUNDLE_OF;

/** A cache is of use only to the kind of machine and the version of V8 that made it, so its name says both. */
export const cachePathOf = (folder: string, kind: StartKind): string =>
  join(folder, `${BUNDLE_OF[kind]}.${kind}.${process.platform}-${process.arch}-${process.versions.v8}.cache`);

/** The script's value is a function that runs the bundle. */
export const compileBundle = (filename: string, cachedData?: Buffer): Script =>
  new Script(`(function (require, __filename) {${readFileSync(filename, 'utf8')}\n})`, {
    filename,
    cachedData,
  });
