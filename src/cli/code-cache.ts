// V8 can store a script in compiled form. Loading that takes a fraction of the time that parsing a bundle does.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** A cache is of use only to the kind of machine and the version of V8 that made it, so its name says both. */
export const cachePathOf = (bundle: string): string =>
  `${bundle}.${process.platform}-${process.arch}-${process.versions.v8}.cache`;

/** The script's value is a function that runs the bundle. */
export const compileBundle = (filename: string, cachedData?: Buffer): Script =>
  new Script(`(function (require, __filename) {${readFileSync(filename, 'utf8')}\n})`, {
    filename,
    cachedData,
  });
