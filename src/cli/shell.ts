import { Shell } from '../ui/shell.tsx';
import { Terminal } from '../ui/terminal/terminal.ts';
import { Preferences, type ThemeFlags } from '../ui/theme/preferences.ts';

let open: { readonly shell: Shell; lastWords?: () => void } | undefined;

/** Runs the work on the one shell. A command that the home screen starts finds it open, and leaves it so. */
export async function withShell<T>(flags: ThemeFlags, work: (shell: Shell) => Promise<T>): Promise<T> {
  if (open) return work(open.shell);
  const preferences = new Preferences(flags);
  const shell = new Shell(new Terminal(preferences.settings.theme === 'auto'), preferences);
  open = { shell };
  try {
    return await work(shell);
  } finally {
    shell.quit();
    open.lastWords?.();
    open = undefined;
  }
}

/** What to print once the terminal is given back. Only the latest is kept. */
export function sayOnExit(lastWords: () => void): void {
  if (open) open.lastWords = lastWords;
}
