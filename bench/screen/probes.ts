import { APP, PtyApp } from '../../scripts/pty.ts';

const PROBE = new URL('../probe.mjs', import.meta.url).href;
const PATIENCE_MS = 10_000;
const END_OF_FRAME = '\x1b[?2026l';

export const LARGE = { columns: 160, rows: 50 };

export const percentile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ??
  Number.NaN;

export const report = (name: string, figure: string): void => console.log(`${name.padEnd(44)} ${figure}`);

/** The command that runs a build with the probe that `usageOf` asks. */
export const probedProgram = (executable: string, ...nodeFlags: string[]) =>
  [process.execPath, ...nodeFlags, '--import', PROBE, executable] as const;

export const probed = (words: string, ...nodeFlags: string[]): PtyApp =>
  new PtyApp(words.split(' '), {
    ...LARGE,
    program: probedProgram(APP, ...nodeFlags),
  });

export function usageOf(app: PtyApp): Promise<{ cpuMs: number; liveMb: number }> {
  return new Promise((resolve) => {
    const listener = app.terminal.onTitleChange((title) => {
      listener.dispose();
      resolve(JSON.parse(title));
    });
    app.pty.kill('SIGUSR2');
  });
}

/** Milliseconds until a frame with this text has left the app. The terminal's own work is left out. */
export function timeUntil(
  app: PtyApp,
  text: string,
  start = performance.now(),
  end = END_OF_FRAME,
): Promise<number> {
  let output = '';
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`never saw ${text}:\n${app.text}`)), PATIENCE_MS);
    const listener = app.pty.onData((data) => {
      output += data;
      const at = output.indexOf(text);
      if (at < 0 || !output.includes(end, at)) return;
      listener.dispose();
      clearTimeout(timer);
      resolve(performance.now() - start);
    });
  });
}

export function keyToFrame(app: PtyApp, key: string, shows: string): Promise<number> {
  const timing = timeUntil(app, shows);
  app.send(key);
  return timing;
}
