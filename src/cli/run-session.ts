import { once } from 'node:events';
import type { OutputFlags } from '../plans/commands/shared-flags.ts';
import { openPlan, type SessionPlan } from '../plans/plan.ts';
import { Session } from '../session/session.ts';
import { unwrap } from './errors.ts';
import { canPersonPlay, flushOutput, hasScreen, unreadOutputFailure, waitForReader } from './output.ts';
import { printSessionJson, printSessionPlain, printUnfinishedTournament } from './printers.ts';
import { withStopSignal } from './signals.ts';

/** Runs a plan, on the screen or as printed lines, until it is over or the user stops it. */
export async function runPlan(plan: SessionPlan, flags: OutputFlags): Promise<void> {
  // A closed pipe ends the process on the spot, and would otherwise count as a success.
  process.once('exit', (status) => {
    if (status === 0 && plan.checkOutcome?.().ok === false) process.exitCode = 1;
  });
  if (hasScreen(flags) && !plan.isPrintedOnly)
    await (await import('./run-screen.ts')).runScreen({ type: 'plan', plan }, flags);
  else await withStopSignal((stop) => runHeadless(plan, flags, stop));
  if (plan.checkOutcome && !process.exitCode) unwrap(plan.checkOutcome());
}

async function runHeadless(plan: SessionPlan, flags: OutputFlags, stop: AbortSignal): Promise<void> {
  const session = new Session({ record: flags.record, ...plan });
  session.waitForOutput = waitForReader;
  session.matches.onAdded(() => {
    const failure = unreadOutputFailure();
    if (failure) session.lifetime.end(failure);
  });
  const stopped = once(stop, 'abort');
  const lineMode = canPersonPlay(flags)
    ? new (await import('./line-mode/line-mode.ts')).LineMode(session)
    : undefined;
  const work = async () => {
    unwrap(await openPlan(plan, session));
    if (plan.awaitsPerson) lineMode?.startReading();
    await session.lifetime.settled;
    if (session.lifetime.failure) unwrap(session.lifetime.failure);
  };
  (flags.json ? printSessionJson : printSessionPlain)(session);
  try {
    await Promise.race([work(), stopped, ...(lineMode ? [lineMode.quit.over] : [])]);
  } finally {
    lineMode?.close();
    await session.close();
    if (!flags.json) printUnfinishedTournament(session);
    if (session.lifetime.failure && !unreadOutputFailure()) await Promise.race([flushOutput(), stopped]);
  }
}
