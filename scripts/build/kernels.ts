import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const ENGINES = 'src/engines';
const FLAGS =
  '-O3 --converge --noAssert --uncheckedBehavior always --runtime stub --enable simd --use abort=';

/** Compiles each src/engines/<game>/kernel/index.ts from AssemblyScript to dist/<game>.wasm. */
export async function buildKernels(): Promise<void> {
  mkdirSync('dist', { recursive: true });
  mkdirSync('.cache', { recursive: true });
  for (const game of readdirSync(ENGINES)) {
    const folder = join(ENGINES, game, 'kernel');
    if (!existsSync(join(folder, 'index.ts'))) continue;
    const output = `dist/${game}.wasm`;
    const stampFile = `.cache/${game}.stamp`;
    const stamp = fingerprint(folder);
    if (existsSync(output) && existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) continue;
    await compile(join(folder, 'index.ts'), output);
    writeFileSync(stampFile, stamp);
  }
}

function fingerprint(folder: string): string {
  const hash = createHash('sha256').update(FLAGS);
  for (const name of readdirSync(folder).sort()) hash.update(readFileSync(join(folder, name)));
  return hash.digest('hex');
}

async function compile(entry: string, output: string): Promise<void> {
  const asc = await import('assemblyscript/asc');
  const { error, stderr } = await asc.main([entry, '-o', output, ...FLAGS.split(' ')], { readFile });
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
}

/** A decorator on a function is not valid TypeScript, so kernels write `// @inline` and Biome can read them. */
function readFile(name: string, folder: string): string | null {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replaceAll('// @inline', '@inline') : null;
}
