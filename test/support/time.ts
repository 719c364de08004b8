import { onTestFinished, vi } from 'vitest';

/** Stops `performance.now()` at a whole millisecond until the test ends. Set the returned mock to move it. */
export function stopTime() {
  const stoppedAt = Math.ceil(performance.now());
  const now = vi.spyOn(performance, 'now').mockReturnValue(stoppedAt);
  onTestFinished(() => now.mockRestore());
  return now;
}
