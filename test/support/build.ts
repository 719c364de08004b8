import { execFileSync } from 'node:child_process';

/** Workers, kernels and the pty tests all run from dist/, so it must match the source. */
export default function build() {
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build/index.ts'], { stdio: 'inherit' });
}
