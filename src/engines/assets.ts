import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { GameId } from '../games/rules.ts';

/** A file of this package. The same code runs from src/ and from bundled chunks, so the root is searched for. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, ...parts);
}

/** A number that a kernel exports. */
export interface WasmGlobal {
  value: number;
}

/** A fresh instance of a game's kernel. A function that it declares in `host.ts` is passed as `{ host: { name } }`. */
export function loadKernel<Exports>(game: GameId, imports: WebAssembly.Imports): Exports {
  const module = new WebAssembly.Module(readFileSync(packagePath('dist', `${game}.wasm`)));
  return new WebAssembly.Instance(module, imports).exports as Exports;
}
