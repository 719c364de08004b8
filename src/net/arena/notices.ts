import type { Session } from '../../session/session.ts';

/** Shows a stall as a notice, and puts it in the status for JSON output. */
export function reportStall(session: Pick<Session, 'notices' | 'status'>, report: string): void {
  session.notices.add(report);
  session.status.update({ stall: report });
}

/** Adds a notice, unless it would repeat the last one. */
export function notifyOnce({ notices }: Pick<Session, 'notices'>, text: string): void {
  if (notices.items.at(-1) !== text) notices.add(text);
}
