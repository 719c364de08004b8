import { expect, test } from 'vitest';
import { APP } from '../../scripts/pty.ts';
import { fileWith, onPty } from '../support/command.ts';

const GAME = 'arena play quoridor --vs baseline --seat first --assist';
/** Stands in for a bug: a fault that nothing catches. */
const FAULT = 'process.on("SIGUSR2", () => { throw new Error("a bug") })';

/** A shell with job control, in which the app runs as it would for a person. */
async function inShell() {
  const env = {
    PS1: 'ready> ',
    HISTFILE: '',
    APP,
    NODE: process.execPath,
    FAULT: fileWith(FAULT, 'fault.cjs'),
  };
  const shell = onPty('', { program: ['bash', '--norc', '--noprofile', '--noediting', '-i'], env });
  await shell.see('ready>');
  shell.send(
    `before=$(stty -g); echo scroll''back; sh -c 'echo pid $$; exec "$NODE" -r "$FAULT" "$APP" ${GAME}'\r`,
  );
  await shell.see('moves ahead');
  expect(shell.terminal.modes).toMatchObject({ mouseTrackingMode: 'any', bracketedPasteMode: true });
  return { shell, pid: Number(/pid (\d+)/.exec(shell.output)[1]) };
}

async function expectGivenBack(shell, status) {
  await shell.see(/ready> *\s*$/);
  shell.send('echo "status $? $([ "$before" = "$(stty -g)" ] && echo same)."\r');
  expect(await shell.see(/status \d+ \w*\./)).toContain(`status ${status} same.`);
  expect(shell.terminal.buffer.active.type).toBe('normal');
  expect(shell.terminal.modes).toMatchObject({
    mouseTrackingMode: 'none',
    bracketedPasteMode: false,
    wraparoundMode: true,
  });
  expect(shell.output.lastIndexOf('\x1b[?25h')).toBeGreaterThan(shell.output.lastIndexOf('\x1b[?25l'));
  expect(shell.text).toContain('scrollback');
}

test.each([
  ['quit', ({ shell }) => shell.send('qy'), 0],
  ['Ctrl-C', ({ shell }) => shell.send('\x03'), 0],
  ['SIGTERM', ({ pid }) => process.kill(pid, 'SIGTERM'), 143],
  ['a crash', ({ pid }) => process.kill(pid, 'SIGUSR2'), 1],
])('the terminal is as it was after %s, with the engine in mid-search', async (way, leave, status) => {
  const app = await inShell();
  leave(app);
  await expectGivenBack(app.shell, status);
  expect(app.shell.text.includes('tableflip: unexpected fault: a bug')).toBe(way === 'a crash');
});

test('Ctrl-Z gives the terminal back, and fg takes it again', async () => {
  const { shell } = await inShell();
  shell.send('\x1a');
  await shell.see('Stopped');
  await expectGivenBack(shell, 147);
  shell.send('fg\r');
  await shell.see('ASSIST');
  shell.send('\t');
  await shell.see('AUTO');
  shell.send('\x03');
  await shell.see(() => shell.terminal.buffer.active.type === 'normal');
});

test.each(['--help', '--version', 'play chess'])('%s sends no escape sequence at all', async (words) => {
  const app = onPty(words);
  await app.exited;
  expect(app.output).toMatch(/^[^\p{Cc}]+\r\n/u);
  expect(app.output).not.toContain('\x1b');
});
