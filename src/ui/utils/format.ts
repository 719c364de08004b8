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
