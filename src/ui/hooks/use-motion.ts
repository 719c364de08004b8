import { useEffect, useLayoutEffect, useState } from 'react';

const FRAME_MS = 33;
const MAX_STEPS_AT_ONCE = 3;

interface Motion {
  readonly count: number;
  /** When each step that is still moving starts or started. */
  readonly startTimes: readonly number[];
  readonly now: number;
}

function withCount(motion: Motion, count: number, now: number, durationMs: number): Motion {
  const added = count - motion.count;
  if (added < 0 || added + motion.startTimes.length > MAX_STEPS_AT_ONCE)
    return { count, startTimes: [], now };
  const startTimes = [...motion.startTimes];
  for (let step = 0; step < added; step++)
    startTimes.push(Math.max(now, (startTimes.at(-1) ?? -durationMs) + durationMs / 2));
  return { count, startTimes, now };
}

/**
 * Animates each step by which `count` grows. It gives the progress, from 0 to 1, of the steps that are still
 * moving, oldest first. A count that is there from the start, falls or leaps is not animated.
 */
export function useMotion(count: number, durationMs: number, isEnabled: boolean): number[] {
  const [motion, setMotion] = useState<Motion>({ count, startTimes: [], now: 0 });

  useLayoutEffect(() => {
    if (isEnabled && count !== motion.count)
      setMotion(withCount(motion, count, performance.now(), durationMs));
  }, [isEnabled, count, motion, durationMs]);

  useEffect(() => {
    if (motion.startTimes.length === 0) return;
    const timer = setTimeout(() => {
      const now = performance.now();
      setMotion((last) => ({
        ...last,
        now,
        startTimes: last.startTimes.filter((start) => now < start + durationMs),
      }));
    }, FRAME_MS);
    return () => clearTimeout(timer);
  }, [motion, durationMs]);

  if (count !== motion.count) return [];
  return motion.startTimes.map((start) => Math.max(0, (motion.now - start) / durationMs));
}
