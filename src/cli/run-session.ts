import { once } from 'node:events';
import type { SessionPlan } from '../plans/plan.ts';
import { Session } from '../session/session.ts';
import { unwrap } from './errors.ts';
import type { OutputFlags } from './flags.ts';
import { hasScreen } from './output.ts';
import { printSessionJson, printSessionPlain } from './printers.ts';
import { withStopSignal } from './signals.ts';

/** Runs a plan, on the screen or as printed lines, until it is over or the user stops it. */
export async function runPlan(plan: SessionPlan, flags: OutputFlags): Promise<void> {
  if (hasScreen(flags)) return (await import('./run-screen.ts')).runScreen({ type: 'plan', plan }, flags);
  return withStopSignal((stop) => runHeadless(plan, flags, stop));
}

async function runHeadless(plan: SessionPlan, flags: OutputFlags, stop: AbortSignal): Promise<void> {
  const session = new Session({ record: flags.record, ...plan });
  const work = async () => {
    unwrap(await plan.open(session));
    await session.lifetime.over;
    if (session.lifetime.failure) unwrap(session.lifetime.failure);
  };
  (flags.json ? printSessionJson : printSessionPlain)(session);
  try {
    await Promise.race([work(), once(stop, 'abort')]);
  } finally {
    await session.close();
  }
}
