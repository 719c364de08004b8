import { constants } from 'node:os';
import { Writable } from 'node:stream';
import { type Instance, render } from 'ink';
import type { ReactElement } from 'react';
import type { Size } from '../screen.ts';
import { type Input, InputParser } from './keys.ts';
import { Painter } from './painter.ts';

/** The alternate screen, no cursor, no wrapping at the right edge, and pastes marked as such. */
const TAKE = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const GIVE_BACK = '\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
const MOUSE_ON = '\x1b[?1000h\x1b[?1003h\x1b[?1006h';
const MOUSE_OFF = '\x1b[?1006l\x1b[?1003l\x1b[?1000l';
const ASK_BACKGROUND = '\x1b]11;?\x07';
const ESCAPE_WAIT_MS = 25;
const PASTE_WAIT_MS = 1000;
/** How long sockets and workers get to close after a signal. */
const GRACE_MS = 2000;
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export interface DisplayModes {
  readonly ascii: boolean;
  readonly mouse: boolean;
}

export interface DisplayListener {
  input(input: Input): void;
  resize(): void;
  quit(): void;
}

/** Where frames go and inputs come from. */
export interface Display {
  readonly size: Size;
  open(listener: DisplayListener): void;
  draw(frame: ReactElement, modes: DisplayModes): void;
  close(): void;
}

/** All that Ink lacks: the alternate screen, the mouse, resizing, and leaving the terminal as it was found. */
export class Terminal implements Display {
  private readonly painter = new Painter();
  private readonly undo: (() => void)[] = [];
  private ink: Instance | undefined;
  private modes: DisplayModes = { ascii: false, mouse: false };
  private isTaken = false;

  constructor(private readonly asksBackground: boolean) {}

  get size(): Size {
    return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
  }

  open(listener: DisplayListener): void {
    const repaint = () => {
      this.painter.forget();
      listener.resize();
    };
    this.on(process, 'exit', () => this.giveBack());
    this.on(process.stdout, 'resize', repaint);
    this.on(process, 'SIGTSTP', () => {
      this.giveBack();
      process.kill(process.pid, 'SIGSTOP');
    });
    this.on(process, 'SIGCONT', () => {
      this.take();
      repaint();
    });
    for (const signal of ENDING_SIGNALS)
      this.on(process, signal, () => {
        process.exitCode = 128 + constants.signals[signal];
        setTimeout(() => process.exit(), GRACE_MS).unref();
        listener.quit();
      });
    this.on(process.stdin, 'end', () => listener.quit());
    this.on(process.stdin, 'error', () => listener.quit());
    this.take();
    this.read((input) => {
      if (input.type === 'key' && input.key === 'ctrl-z') this.suspend();
      else if (input.type === 'key' && input.key === 'ctrl-l') repaint();
      else listener.input(input);
    });
    if (this.asksBackground) process.stdout.write(ASK_BACKGROUND);
  }

  draw(frame: ReactElement, modes: DisplayModes): void {
    if (modes.ascii !== this.modes.ascii) this.painter.forget();
    if (modes.mouse !== this.modes.mouse && this.isTaken)
      process.stdout.write(modes.mouse ? MOUSE_ON : MOUSE_OFF);
    this.modes = modes;
    if (this.ink) this.ink.rerender(frame);
    else this.ink = this.startInk(frame);
  }

  close(): void {
    this.giveBack();
    this.ink?.unmount();
    for (const undo of this.undo.splice(0)) undo();
    process.stdin.pause();
  }

  /** In its debug mode Ink hands over each whole frame at once, even where CI is set, and moves no cursor. */
  private startInk(frame: ReactElement): Instance {
    const frames = new Writable({
      decodeStrings: false,
      write: (text: string, _encoding, done) => {
        const output = this.isTaken && this.painter.paint(text, this.size.height, this.modes.ascii);
        if (output) process.stdout.write(output);
        done();
      },
    });
    Object.defineProperty(frames, 'columns', { get: () => this.size.width });
    const stdout = frames as NodeJS.WriteStream;
    const ink = render(frame, { stdout, debug: true, patchConsole: false, isScreenReaderEnabled: false });
    // A fault in drawing ends the app like any other.
    void ink.waitUntilExit();
    return ink;
  }

  private read(handle: (input: Input) => void): void {
    const parser = new InputParser();
    let wait: NodeJS.Timeout | undefined;
    process.stdin.setEncoding('utf8');
    this.on(process.stdin, 'data', (chunk: string) => {
      clearTimeout(wait);
      parser.push(chunk).forEach(handle);
      if (!parser.isWaiting) return;
      wait = setTimeout(
        () => parser.flush().forEach(handle),
        parser.isInPaste ? PASTE_WAIT_MS : ESCAPE_WAIT_MS,
      );
    });
    this.undo.push(() => clearTimeout(wait));
  }

  /** The whole group is stopped, as the terminal itself would do, so that a parent such as npx stops too. */
  private suspend(): void {
    if (process.platform === 'win32') return;
    this.giveBack();
    process.kill(0, 'SIGTSTP');
  }

  private take(): void {
    if (this.isTaken) return;
    this.isTaken = true;
    process.stdin.setRawMode(true);
    process.stdout.write(TAKE + (this.modes.mouse ? MOUSE_ON : ''));
  }

  private giveBack(): void {
    if (!this.isTaken) return;
    this.isTaken = false;
    process.stdout.write((this.modes.mouse ? MOUSE_OFF : '') + GIVE_BACK);
    process.stdin.setRawMode(false);
  }

  private on(emitter: NodeJS.EventEmitter, event: string, listener: (chunk: string) => void): void {
    emitter.on(event, listener);
    this.undo.push(() => emitter.off(event, listener));
  }
}
