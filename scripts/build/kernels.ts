import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { readIfExists } from '../files.ts';

const ENGINES = 'src/engines';
const SHARED = join(ENGINES, 'kernel');
const COMPILER = 'scripts/build/asc.mjs';
const FLAGS =
  '-O3 --converge --noAssert --uncheckedBehavior always --runtime stub --enable simd --use abort=';

/** Compiles each src/engines/<game>/kernel/index.ts from AssemblyScript to dist/<game>.wasm, unless it is up to date. */
export async function buildKernels(): Promise<void> {
  const games = readdirSync(ENGINES).filter((game) => existsSync(join(ENGINES, game, 'kernel', 'index.ts')));
  await Promise.all(games.map((game) => buildKernel(join(ENGINES, game, 'kernel'), `dist/${game}.wasm`)));
}

/** Compiles a folder's index.ts, unless `output` is up to date. It may import from the folders `imported`. */
export async function buildKernel(folder: string, output: string, imported: string[] = []): Promise<void> {
  mkdirSync(dirname(output), { recursive: true });
  mkdirSync('.cache', { recursive: true });
  const stampFile = `.cache/${basename(output, '.wasm')}.stamp`;
  const sources = [folder, SHARED, ...imported].filter(existsSync).flatMap(filesIn);
  const inputs = hashFiles([COMPILER, 'node_modules/assemblyscript/package.json', ...sources]);
  const stamp = () => `${FLAGS}\n${inputs}\n${hashFiles([output])}\n`;
  if (existsSync(output) && readIfExists(stampFile)?.toString() === stamp()) return;
  await promisify(execFile)(process.execPath, [
    COMPILER,
    join(folder, 'index.ts'),
    '-o',
    output,
    ...FLAGS.split(' '),
  ]);
  writeFileSync(stampFile, stamp());
}

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile())
    .sort();

function hashFiles(paths: readonly string[]): string {
  const hash = createHash('sha256');
  for (const path of paths) hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}
