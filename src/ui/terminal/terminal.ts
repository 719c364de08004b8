import { Writable } from 'node:stream';
import { type Instance, render } from 'ink';
import type { ReactElement } from 'react';
import type { Settings } from '../theme/settings.ts';
import type { Size } from '../utils/geometry.ts';
import { type Input, InputParser } from './input-parser.ts';
import { Painter } from './painter.ts';

/** Turns on the alternate screen and bracketed paste, and turns off the cursor and wrapping at the right edge. */
const ENTER_FULL_SCREEN = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const LEAVE_FULL_SCREEN = '\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
const MOUSE_ON = '\x1b[?1000h\x1b[?1003h\x1b[?1006h';
const MOUSE_OFF = '\x1b[?1006l\x1b[?1003l\x1b[?1000l';
const QUERY_BACKGROUND = '\x1b]11;?\x07';
const ESCAPE_WAIT_MS = 25;
const PASTE_WAIT_MS = 1000;

type TerminalSettings = Pick<Settings, 'ascii' | 'mouse' | 'theme'>;

export interface TerminalListener {
  onInput(input: Input): void;
  /** Also called as the terminal opens. */
  onResize(size: Size): void;
  onHangUp(): void;
}

/** Runs Ink on the real terminal, and adds what Ink lacks: the alternate screen, the mouse, pastes and suspending. */
export class Terminal {
  isOpen = false;
  /** The terminal has gone, so nothing can be read from it or written to it. */
  hasHungUp = false;
  private readonly painter = new Painter();
  private readonly cleanups: (() => void)[] = [];
  private ink: Instance | undefined;
  private isFullScreen = false;
  /** The latest frame from Ink. */
  private frame = '';
  private pendingPaint: NodeJS.Immediate | undefined;

  constructor(
    private settings: TerminalSettings,
    private readonly listener: TerminalListener,
  ) {}

  open(app: ReactElement): void {
    this.isOpen = true;
    this.on(process, 'exit', () => this.leaveFullScreen());
    this.on(process.stdout, 'resize', () => this.redraw());
    this.on(process.stdout, 'error', () => this.hangUp());
    this.on(process.stdin, 'end', () => this.hangUp());
    this.on(process.stdin, 'error', () => this.hangUp());
    this.handleJobControl();
    this.enterFullScreen();
    this.readInput();
    if (this.settings.theme === 'auto') this.write(QUERY_BACKGROUND);
    this.listener.onResize(this.size);
    this.ink = this.startInk(app);
  }

  configure(settings: TerminalSettings): void {
    if (settings.mouse !== this.settings.mouse && this.isFullScreen)
      this.write(settings.mouse ? MOUSE_ON : MOUSE_OFF);
    if (settings.ascii !== this.settings.ascii) this.painter.reset();
    this.settings = settings;
  }

  /** Leaves the terminal as it was found. */
  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.leaveFullScreen();
    this.ink?.unmount();
    for (const cleanup of this.cleanups.splice(0)) cleanup();
    process.stdin.pause();
  }

  private get size(): Size {
    return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
  }

  /** In its debug mode Ink writes each frame whole, even where CI is set, and never moves the cursor. */
  private startInk(app: ReactElement): Instance {
    const frames = new Writable({
      decodeStrings: false,
      write: (frame: string, _encoding, done) => {
        // Between two screens Ink has nothing to draw, and the last frame stays.
        if (frame !== '') this.frame = frame;
        this.schedulePaint();
        done();
      },
    });
    Object.defineProperty(frames, 'columns', { get: () => this.size.width });
    const stdout = frames as NodeJS.WriteStream;
    const ink = render(app, { stdout, debug: true, patchConsole: false, isScreenReaderEnabled: false });
    // An error in a component rejects this promise, and so ends the app like any other crash.
    void ink.waitUntilExit();
    return ink;
  }

  /** Of the frames that Ink makes in one turn of the event loop, only the last is painted. */
  private schedulePaint(): void {
    this.pendingPaint ??= setImmediate(() => {
      this.pendingPaint = undefined;
      if (this.isFullScreen)
        this.write(this.painter.paint(this.frame, this.size.height, this.settings.ascii));
    });
  }

  private redraw(): void {
    this.painter.reset();
    this.listener.onResize(this.size);
    this.schedulePaint();
  }

  private readInput(): void {
    const parser = new InputParser();
    const handle = (input: Input) => {
      if (input.type === 'key' && input.key === 'ctrl-z') this.suspend();
      else if (input.type === 'key' && input.key === 'ctrl-l') this.redraw();
      else this.listener.onInput(input);
    };
    let timer: NodeJS.Timeout | undefined;
    process.stdin.setEncoding('utf8');
    this.on(process.stdin, 'data', (chunk: string) => {
      clearTimeout(timer);
      parser.push(chunk).forEach(handle);
      if (parser.isWaiting)
        timer = setTimeout(
          () => parser.flush().forEach(handle),
          parser.isInPaste ? PASTE_WAIT_MS : ESCAPE_WAIT_MS,
        );
    });
    this.cleanups.push(() => clearTimeout(timer));
  }

  /** The shell gets a normal terminal while the app is suspended. */
  private handleJobControl(): void {
    this.on(process, 'SIGTSTP', () => {
      this.leaveFullScreen();
      process.kill(process.pid, 'SIGSTOP');
    });
    this.on(process, 'SIGCONT', () => {
      this.enterFullScreen();
      this.redraw();
    });
  }

  /** Stops the whole process group, as the terminal itself would, so that a parent such as npx stops too. */
  private suspend(): void {
    if (process.platform === 'win32') return;
    this.leaveFullScreen();
    process.kill(0, 'SIGTSTP');
  }

  private enterFullScreen(): void {
    if (this.isFullScreen) return;
    this.isFullScreen = true;
    process.stdin.setRawMode(true);
    this.write(ENTER_FULL_SCREEN + (this.settings.mouse ? MOUSE_ON : ''));
  }

  private leaveFullScreen(): void {
    if (!this.isFullScreen) return;
    this.isFullScreen = false;
    this.write((this.settings.mouse ? MOUSE_OFF : '') + LEAVE_FULL_SCREEN);
    // If the terminal has gone, this reports an error on stdin, which counts as a hang-up.
    process.stdin.setRawMode(false);
  }

  private hangUp(): void {
    if (this.hasHungUp) return;
    this.hasHungUp = true;
    this.listener.onHangUp();
  }

  private write(text: string): void {
    if (text !== '' && !this.hasHungUp) process.stdout.write(text);
  }

  private on(emitter: NodeJS.EventEmitter, event: string, listener: (chunk: string) => void): void {
    emitter.on(event, listener);
    this.cleanups.push(() => emitter.off(event, listener));
  }
}
