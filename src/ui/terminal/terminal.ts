import { Writable } from 'node:stream';
import { type Instance, render } from 'ink';
import { Component, createElement, type ReactElement, type ReactNode } from 'react';
import type { Settings } from '../theme/settings.ts';
import type { Size } from '../utils/geometry.ts';
import type { Input } from './input.ts';
import { Drain, InputReader } from './input-reader.ts';
import { Painter } from './painter.ts';

const REQUEST_CURSOR = '\x1b[6n';

/**
 * Each is one cell wide only in a UTF-8 terminal that draws characters of ambiguous width narrow. Read as Latin-1,
 * none of their bytes starts a control sequence.
 */
const SAMPLE = '·○─';

/** Writes the sample, asks where that leaves the cursor, and erases it again. */
const GLYPH_PROBE = `\x1b[H\x1b[8m${SAMPLE}${REQUEST_CURSOR}\x1b[0m\r\x1b[2K`;

/** Whether the answer to the probe shows that the sample took one cell a character. */
const drawsGlyphsNarrow = (cursorX: number): boolean => cursorX === SAMPLE.length;

/**
 * Lets an error in a component end the app like any other crash. Ink's own boundary would first draw the lines of
 * source around it, and those of the bundle are so long that the app hangs.
 */
class CrashBoundary extends Component<{ readonly children?: ReactNode }> {
  override state = { hasCrashed: false };

  static getDerivedStateFromError() {
    return { hasCrashed: true };
  }

  override componentDidCatch(error: Error): void {
    queueMicrotask(() => {
      throw error;
    });
  }

  override render(): ReactNode {
    return this.state.hasCrashed ? null : this.props.children;
  }
}

/** Turns on the alternate screen and bracketed paste, and turns off the cursor and wrapping at the right edge. */
const ENTER_FULL_SCREEN = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const LEAVE_FULL_SCREEN = '\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
/** Focus reports come with the mouse, to tell a click that only focuses the window. */
const MOUSE_ON = '\x1b[?1004h\x1b[?1000h\x1b[?1003h\x1b[?1006h';
const MOUSE_OFF = '\x1b[?1006l\x1b[?1003l\x1b[?1000l\x1b[?1004l';
const QUERY_BACKGROUND = '\x1b]11;?\x07';
/** A terminal that has not answered the first request by this time is taken never to answer. */
const FIRST_ANSWER_MS = 500;

type TerminalSettings = Pick<Settings, 'ascii' | 'mouse' | 'theme'>;

interface TerminalListener {
  onInput(input: Input): void;
  /** Also called as the terminal opens. */
  onResize(size: Size): void;
  onHangUp(): void;
  /** The terminal has shown that it cannot draw the app's characters one cell wide. */
  onNeedsAscii(): void;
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
  private openedAt = 0;
  /** When the latest frame was painted, or 0 before the first. */
  private paintedAt = 0;
  private readonly cursorRequests = { sent: 0, answered: 0 };
  /** Present while input is being thrown away, before the shell gets the terminal. */
  private drain: Drain | undefined;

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
    const reader = new InputReader(process.stdin, (input) => this.handle(input));
    this.cleanups.push(() => reader.stop());
    if (this.settings.theme === 'auto') this.write(QUERY_BACKGROUND);
    this.openedAt = performance.now();
    this.requestCursor(this.settings.ascii ? REQUEST_CURSOR : GLYPH_PROBE);
    this.listener.onResize(this.size);
    this.ink = this.startInk(app);
  }

  configure(settings: TerminalSettings): void {
    if (settings.mouse !== this.settings.mouse && this.isFullScreen)
      this.write(settings.mouse ? MOUSE_ON : MOUSE_OFF);
    const hasOtherGlyphs = settings.ascii !== this.settings.ascii;
    this.settings = settings;
    if (hasOtherGlyphs && this.isOpen) this.redraw();
  }

  /** Leaves the terminal as it was found. */
  async close(): Promise<void> {
    if (!this.isOpen) return;
    this.isOpen = false;
    const drained = this.leaveAndDrain();
    this.ink?.unmount();
    await drained;
    for (const cleanup of this.cleanups.splice(0)) cleanup();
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
    const ink = render(createElement(CrashBoundary, null, app), {
      stdout,
      debug: true,
      patchConsole: false,
      isScreenReaderEnabled: false,
    });
    // An error that reaches Ink rejects this promise, and so ends the app like any other crash.
    void ink.waitUntilExit();
    return ink;
  }

  /** Of the frames that Ink makes in one turn of the event loop, only the last is painted. */
  private schedulePaint(): void {
    const paint = () => {
      this.pendingPaint = undefined;
      if (!this.isFullScreen) return;
      this.paintedAt = performance.now();
      this.write(this.painter.paint(this.frame, this.size.height, this.settings.ascii));
    };
    // The first frame waits one more turn, so that keys typed while the app started are read before it.
    this.pendingPaint ??= setImmediate(this.paintedAt > 0 ? paint : () => setImmediate(paint));
  }

  private redraw(): void {
    this.painter.reset();
    this.listener.onResize(this.size);
    this.schedulePaint();
  }

  private handle(input: Input): void {
    if (input.type === 'cursor') this.onCursorReport(input.x);
    else if (this.drain) this.drain.onInput();
    else if (input.type === 'key' && input.key === 'ctrl-z') void this.suspend();
    else if (input.type === 'key' && input.key === 'ctrl-l') this.redraw();
    else
      this.listener.onInput({ ...input, timing: { readAt: performance.now(), paintedAt: this.paintedAt } });
  }

  private requestCursor(request: string): void {
    this.cursorRequests.sent++;
    this.write(request);
  }

  private onCursorReport(x: number): void {
    const requests = this.cursorRequests;
    // Shift-F3 sends the same sequence as a report.
    if (requests.answered === requests.sent) return;
    if (++requests.answered === 1 && !this.settings.ascii && !drawsGlyphsNarrow(x))
      this.listener.onNeedsAscii();
  }

  /** The shell gets a normal terminal while the app is suspended. */
  private handleJobControl(): void {
    this.on(process, 'SIGTSTP', () => {
      this.leaveFullScreen();
      process.kill(process.pid, 'SIGSTOP');
    });
    this.on(process, 'SIGCONT', () => {
      if (!this.isOpen) return;
      this.enterFullScreen();
      this.redraw();
    });
  }

  /** Stops the whole process group, as the terminal itself would, so that a parent such as npx stops too. */
  private async suspend(): Promise<void> {
    if (process.platform === 'win32') return;
    await this.leaveAndDrain();
    process.kill(0, 'SIGTSTP');
  }

  private enterFullScreen(): void {
    if (this.isFullScreen) return;
    this.isFullScreen = true;
    process.stdin.setRawMode(true);
    this.write(ENTER_FULL_SCREEN + (this.settings.mouse ? MOUSE_ON : ''));
  }

  private leaveFullScreen(): void {
    this.restoreScreen();
    // If the terminal has gone, this reports an error on stdin, which counts as a hang-up.
    if (process.stdin.isRaw) process.stdin.setRawMode(false);
  }

  private restoreScreen(): void {
    if (this.isFullScreen) this.write((this.settings.mouse ? MOUSE_OFF : '') + LEAVE_FULL_SCREEN);
    this.isFullScreen = false;
  }

  /** The terminal answers in order, so its answer to a last request shows that no mouse report is on its way. */
  private async leaveAndDrain(): Promise<void> {
    const requests = this.cursorRequests;
    const isAnswerDue = () =>
      requests.answered > 0
        ? requests.answered < requests.sent
        : performance.now() - this.openedAt < FIRST_ANSWER_MS;
    this.restoreScreen();
    if (process.stdin.isRaw && !this.hasHungUp && (this.settings.mouse || isAnswerDue())) {
      if (requests.answered > 0) this.requestCursor(REQUEST_CURSOR);
      this.drain ??= new Drain(isAnswerDue);
      await this.drain.done;
      this.drain = undefined;
    }
    this.leaveFullScreen();
  }

  private hangUp(): void {
    if (this.hasHungUp) return;
    this.hasHungUp = true;
    this.listener.onHangUp();
  }

  private write(text: string): void {
    if (text !== '' && !this.hasHungUp) process.stdout.write(text);
  }

  private on(emitter: NodeJS.EventEmitter, event: string, listener: () => void): void {
    emitter.on(event, listener);
    this.cleanups.push(() => emitter.off(event, listener));
  }
}
