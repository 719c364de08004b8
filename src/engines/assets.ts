import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { errorCode, errorMessage } from '../common/errors.ts';
import type { GameId } from '../games/rules.ts';

/** The path of a file in this package. The root is searched for, since this runs from both src/ and dist/. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, ...parts);
}

/** The build writes the checksum of every net, book and kernel to this file. */
export const CHECKSUMS_FILE = 'dist/checksums.json';

/** A file that an engine needs is missing or damaged. `runEngine` turns this into a failed `Result`. */
export class AssetError extends Error {}

/** FNV-1a over 32-bit words. It takes less time than loading `node:crypto` would. */
export function checksum(bytes: Uint8Array): number {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : Uint8Array.from(bytes);
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >> 2);
  let hash = bytes.length;
  for (let at = 0; at < words.length; at++) hash = Math.imul(hash ^ (words[at] ?? 0), 0x01000193);
  for (const byte of bytes.subarray(words.byteLength)) hash = Math.imul(hash ^ byte, 0x01000193);
  return hash;
}

function readPackageFile(name: string): Buffer<ArrayBuffer> {
  try {
    return readFileSync(packagePath(name));
  } catch (error) {
    const problem = errorCode(error) === 'ENOENT' ? 'is missing' : `cannot be read (${errorMessage(error)})`;
    throw new AssetError(`${name} ${problem}`);
  }
}

function expectedChecksum(name: string): unknown {
  const text = readPackageFile(CHECKSUMS_FILE).toString();
  try {
    return JSON.parse(text)[name];
  } catch {
    throw new AssetError(`${CHECKSUMS_FILE} is damaged`);
  }
}

/** Reads a net, book or kernel, by its path in the package. A damaged one would give wrong answers, so it throws. */
export function readAsset(name: string): Buffer<ArrayBuffer> {
  const bytes = readPackageFile(name);
  if (checksum(bytes) !== expectedChecksum(name)) throw new AssetError(`${name} is damaged`);
  return bytes;
}

/** A number that a kernel exports. */
export interface WasmGlobal {
  value: number;
}

/**
 * Instantiates a game's kernel: the inner loop of its search, compiled from AssemblyScript to WebAssembly. A
 * function that the kernel declares in `file.ts` is passed as `{ file: { name } }`.
 */
export function loadKernel<Exports>(game: GameId, imports: WebAssembly.Imports): Exports {
  const module = new WebAssembly.Module(readAsset(`dist/${game}.wasm`));
  return new WebAssembly.Instance(module, imports).exports as Exports;
}
