import type { Clock } from '../../match/clock.ts';

const LOW_TIME_MS = 6000;
const TENTHS_UNDER_MS = 10_000;

/** Time is low in the last 6 s, or the last tenth of a long clock, or the last third of a short one. */
export const lowTimeMs = ({ fullMs }: Clock): number =>
  Math.min(Math.max(LOW_TIME_MS, fullMs / 10), fullMs / 3);

/** How long it takes until a running clock shows another figure. */
export const msToNextFigure = (leftMs: number): number =>
  (leftMs % (leftMs < TENTHS_UNDER_MS ? 100 : 1000)) + 1;

/** Minutes and seconds, with tenths in the last ten seconds. */
export function formatClock(ms: number): string {
  const tenths = Math.max(0, Math.floor(ms / 100));
  const seconds = Math.floor(tenths / 10);
  const text = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
  return seconds < 10 ? `${text}.${tenths % 10}` : text;
}

/** Month, day and time, in the local time zone. */
export function formatDate(time: Date): string {
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(5, 16).replace('T', ' ');
}
