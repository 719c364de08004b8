import { constants } from 'node:os';
import { type AppFlags, type FirstScreen, runApp } from '../ui/run-app.tsx';
import { unwrap } from './errors.ts';
import { withStopSignal } from './signals.ts';

/** Runs the full-screen app. Once the terminal is restored, it prints a summary of the last session. */
export function runScreen(first: FirstScreen, flags: AppFlags): Promise<void> {
  return withStopSignal(async (stop) => {
    const { result, lastSession, hasHungUp } = await runApp(first, flags, stop);
    // A terminal can be found closed before its SIGHUP arrives.
    if (hasHungUp) process.exitCode ??= 128 + constants.signals.SIGHUP;
    else if (lastSession) (await import('./printers.ts')).printSummary(lastSession);
    unwrap(result);
  });
}
