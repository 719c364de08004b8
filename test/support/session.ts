import { onTestFinished } from 'vitest';
import { Session } from '../../src/session/session.ts';

/** Resolves with the first truthy value of `look`, which is tried at every change of a store or a whole session. */
export function until(subject, look) {
  const stores =
    subject instanceof Session ? Object.values(subject).filter((part) => part?.subscribe) : [subject];
  return new Promise((resolve) => {
    const check = () => {
      const found = look();
      if (!found) return;
      for (const stop of stops) stop();
      resolve(found);
    };
    const stops = stores.map((store) => store.subscribe(check));
    check();
  });
}

/** A session that remembers all its matches and its final standings, and closes with the test. */
export function openSession(layout = 'many', options = {}) {
  const session = new Session({ title: 'test', layout, ...options });
  const seen = { session, pool: session.pool, matches: [], report: undefined };
  session.matches.onAdded((match) => seen.matches.push(match));
  session.tournament.onFinal((view) => {
    seen.report = view;
  });
  onTestFinished(() => session.close());
  return seen;
}
