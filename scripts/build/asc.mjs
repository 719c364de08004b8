// The AssemblyScript compiler's command line, except that it reads `// @inline` as `@inline`. Kernels write the
// decorator as a comment because it is not valid TypeScript, and Biome could not read them otherwise.
// This file is JavaScript and runs in its own process because the compiler loads over ten times slower under tsx.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { main } from 'assemblyscript/asc';

function readFile(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replaceAll('// @inline', '@inline') : null;
}

const { error, stderr } = await main(process.argv.slice(2), { readFile });
if (error) {
  console.error(stderr.toString());
  process.exitCode = 1;
}
