import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { tryFileSystem } from '../../common/errors.ts';

/** Each game at once may take two engine workers, of up to 128 MB each. */
const MAX_DEFAULT_CONCURRENCY = 8;

/** In a container, a quota may allow fewer cores than can be seen. */
export function usableCores(): number {
  const limit = tryFileSystem(() => readFileSync('/sys/fs/cgroup/cpu.max', 'utf8'));
  const [quota = Number.NaN, period = 1] = limit.ok ? limit.value.split(' ').map(Number) : [];
  return Math.max(
    1,
    Math.min(availableParallelism(), Math.floor(quota / period) || (quota > 0 ? 1 : Infinity)),
  );
}

/** Only one player of a game thinks at a time. One core is left for the referee and the screen. */
export const defaultConcurrency = (): number =>
  Math.max(1, Math.min(usableCores() - 1, MAX_DEFAULT_CONCURRENCY));
