import { CommandError } from '../common/errors.ts';
import { HomeScreen, type HomeServices } from '../ui/home/home-screen.tsx';
import type { OutputFlags } from './flags.ts';
import { causeOf } from './output.ts';
import { withShell } from './shell.ts';

export function showHome(flags: OutputFlags, runCommand: HomeServices['run']): Promise<void> {
  return withShell(flags, async (shell) => {
    const home = new HomeScreen(shell, {
      run: (command) =>
        runCommand(flags.record === false ? [...command, '--no-record'] : command).catch((error) => {
          throw new CommandError(causeOf(error));
        }),
      offers: async () => (await import('../ui/home/offers.ts')).findOffers(),
    });
    const left = shell.show(home);
    setImmediate(() => void home.lookForUnfinished());
    await left;
    await home.running;
  });
}
