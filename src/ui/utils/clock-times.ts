import type { Clock } from '../../match/clock.ts';

const LOW_TIME_MS = 6000;
const TENTHS_UNDER_MS = 10_000;

/** Time is low in the last 6 s, or the last tenth of a long clock, or the last third of a short one. */
export const lowTimeMs = ({ fullMs }: Clock): number =>
  Math.min(Math.max(LOW_TIME_MS, fullMs / 10), fullMs / 3);

/** How long it takes until a running clock shows another figure. */
export const msToNextFigure = (leftMs: number): number =>
  (leftMs % (leftMs < TENTHS_UNDER_MS ? 100 : 1000)) + 1;
