import { useEffect, useReducer, useRef } from 'react';

const FRAME_MS = 33;

/**
 * How far each recent step of a growing count has come, oldest first, from 0 to 1. Steps that come together
 * start one after another. A count that is there from the start, falls or leaps is not animated.
 */
export function useMotion(count: number, durationMs: number, isOn: boolean): number[] {
  const [, redraw] = useReducer((frame: number) => frame + 1, 0);
  const state = useRef({ count, starts: [] as number[] }).current;
  const now = performance.now();
  const added = count - state.count;
  state.count = count;
  if (!isOn || added < 0 || added + state.starts.length > 3) state.starts = [];
  else
    for (let step = 0; step < added; step++)
      state.starts.push(Math.max(now, (state.starts.at(-1) ?? -durationMs) + durationMs / 2));
  state.starts = state.starts.filter((start) => now < start + durationMs);
  useEffect(() => {
    const timer = state.starts.length > 0 ? setTimeout(redraw, FRAME_MS) : undefined;
    return () => clearTimeout(timer);
  });
  return state.starts.map((start) => Math.max(0, (now - start) / durationMs));
}
