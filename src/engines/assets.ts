import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { GameId } from '../games/rules.ts';

/** The path of a file in this package. The root is searched for, since this runs from both src/ and dist/. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, ...parts);
}

/** A number that a kernel exports. */
export interface WasmGlobal {
  value: number;
}

/**
 * Instantiates a game's kernel: the inner loop of its search, compiled from AssemblyScript to WebAssembly. A
 * function that the kernel declares in its `host.ts` is passed as `{ host: { name } }`.
 */
export function loadKernel<Exports>(game: GameId, imports: WebAssembly.Imports): Exports {
  const module = new WebAssembly.Module(readFileSync(packagePath('dist', `${game}.wasm`)));
  return new WebAssembly.Instance(module, imports).exports as Exports;
}
