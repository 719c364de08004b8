import { readdirSync, readFileSync } from 'node:fs';
import { CHECKSUMS_FILE, checksum } from '../../src/engines/assets.ts';
import { writeIfChanged } from '../files.ts';

/** Records the checksums of the nets, books and kernels, so that an engine can refuse a damaged one. */
export function writeChecksums(): void {
  const filesIn = (folder: string) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isDirectory())
      .map(({ name }) => `${folder}/${name}`);
  const names = [...filesIn('data'), ...filesIn('dist').filter((name) => name.endsWith('.wasm'))].sort();
  const checksums = Object.fromEntries(names.map((name) => [name, checksum(readFileSync(name))]));
  writeIfChanged(CHECKSUMS_FILE, Buffer.from(`${JSON.stringify(checksums, null, 2)}\n`));
}
