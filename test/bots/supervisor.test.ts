import { expect, test } from 'vitest';
import { NEVER_STAYED, Supervisor } from '../../src/bots/supervisor.ts';
import { OK } from '../../src/common/result.ts';
import { openSession, until } from '../support/session.ts';

/** The program is ready when it prints anything. */
function supervise(command, { retries, ...options } = {}) {
  const { session } = openSession();
  const seen = { steps: 0, exits: [] };
  let onOutput = () => {};
  const supervisor = new Supervisor(session, {
    name: 'ada',
    command,
    startMs: 20_000,
    stdout: { read: () => onOutput(), flush() {} },
    onExit: ({ kind }, during) => {
      seen.exits.push(`${kind} while ${during}`);
      session.notices.add(kind);
    },
    ...options,
  });
  const step = {
    run: () =>
      new Promise((resolve) => {
        seen.steps++;
        onOutput = () => resolve(OK);
        supervisor.process.write('ready?\n');
      }),
    describeTimeout: () => 'said nothing',
    retries,
  };
  return { session, supervisor, seen, getReady: () => supervisor.getReady(step) };
}

const always = () => true;

test.each([
  ['no-such-program-here', { retries: always }, 1, { kind: 'cannot-start' }],
  [
    'echo oops >&2; exit 3',
    {},
    1,
    { kind: 'ended', failedStart: { hasCrashed: true, output: ['oops'] }, isWorthRetrying: false },
  ],
  ['exit 3', { retries: always }, 3, { kind: 'ended', reason: 'ada crashed with status 3' }],
  ['sleep 60', { startMs: 20 }, 1, { kind: 'too-slow', reason: 'ada said nothing' }],
])('%j with %j fails after %i attempts', async (command, options, attempts, failure) => {
  const { supervisor, seen, getReady } = supervise(command, options);
  expect(await getReady()).toMatchObject(failure);
  expect(supervisor.state).toMatchObject({ kind: 'failed', failure });
  expect([seen.steps, supervisor.process.isRunning]).toEqual([attempts, false]);
});

test('calls that overlap share one start, which a stop does not disturb', async () => {
  const { session, supervisor, seen, getReady } = supervise('read -r line; echo up >&2; cat');
  const both = Promise.all([getReady(), getReady()]);
  await until(session, () => session.log.items.length > 0);
  supervisor.stop(0);
  supervisor.process.write('now\n');
  expect([await both, seen.steps, supervisor.state.kind]).toEqual([[OK, OK], 1, 'ready']);
});

test('a program that quits as it is asked again gets a new process', async () => {
  const { seen, getReady } = supervise('read -r line; echo yes; read -r line');
  expect([await getReady(), await getReady()]).toEqual([OK, OK]);
  expect(seen).toEqual({ steps: 3, exits: ['quit while preparing'] });
});

test('an exit after it was ready is noticed', async () => {
  const { session, supervisor, seen, getReady } = supervise('read -r line; echo yes; read -r line; exit 2');
  await getReady();
  supervisor.process.write('go\n');
  await until(session, () => seen.exits.length > 0);
  expect([seen.exits, supervisor.state.kind]).toEqual([['crashed while ready'], 'exited']);
});

test('a program that gets ready but never plays is given up', async () => {
  const { supervisor, getReady } = supervise('cat', { hasPlayed: () => false });
  const reasons = [];
  for (let start = 0; start < 4; start++) {
    supervisor.stop(0);
    reasons.push((await getReady()).reason);
  }
  expect(reasons).toEqual([undefined, undefined, undefined, `ada ${NEVER_STAYED}`]);
});

test('closing the session ends the wait, and nothing starts afterwards', async () => {
  const { session, supervisor, getReady } = supervise('echo up >&2; sleep 60', { retries: always });
  const waiting = getReady();
  await until(session, () => session.log.items.length > 0);
  await session.close();
  expect([(await waiting).kind, (await getReady()).kind]).toEqual(['cancelled', 'cancelled']);
  expect(supervisor.process.isRunning).toBe(false);
});
