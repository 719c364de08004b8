import { onTestFinished } from 'vitest';
import { EnginePool } from '../../src/engines/pool.ts';
import { Session } from '../../src/session/session.ts';

/** Resolves with the first truthy value of `look`, which is tried at every change of the subject. */
export function until(subject, look) {
  return new Promise((resolve) => {
    const check = () => {
      const found = look();
      if (!found) return;
      stop();
      resolve(found);
    };
    const stop = subject.subscribe(check);
    check();
  });
}

/** A room that remembers all its matches and its report, and closes with the test. */
export function openSession(layout = 'many') {
  const room = new Session('test', layout);
  const seen = { room, pool: new EnginePool(), matches: [], report: undefined };
  room.subscribe((event) => {
    if (event.type === 'match') seen.matches.push(event.match);
    if (event.type === 'standings') seen.report = event.view;
  });
  room.onClose(() => seen.pool.close());
  onTestFinished(() => room.close());
  return seen;
}
