import { ProgressFile } from '../../records/progress-file.ts';
import type { Session } from '../../session/session.ts';
import { InputQueue, isInterrupt } from '../input/input-queue.ts';
import { MouseRegistry } from '../input/mouse-registry.ts';
import { MoveGuard } from '../input/move-guard.ts';
import type { Input, MouseInput } from '../terminal/input.ts';
import type { Size } from '../utils/geometry.ts';
import { ValueStore } from '../utils/values.ts';
import { Keyboard } from './keyboard.ts';
import { Messages } from './messages.ts';
import type { Preferences } from './preferences.ts';
import { RenderScheduler } from './render-scheduler.ts';
import { type Screen, ScreenStack } from './screen-stack.ts';
import { TurnMonitor } from './turn-monitor.ts';
import { layOutWindow, type WindowLayout } from './window-layout.ts';

/** The stores that all screens share. Components get it from `useAppState`. */
export class AppState {
  readonly scheduler = new RenderScheduler();
  readonly input = new InputQueue(
    (input) => this.handle(input),
    () => this.scheduler.flush(),
  );
  readonly mouse = new MouseRegistry();
  readonly moveGuard = new MoveGuard();
  readonly screens = new ScreenStack();
  readonly messages = new Messages();
  readonly turnMonitor = new TurnMonitor();
  readonly windowSize = new ValueStore<Size>({ width: 80, height: 24 });
  readonly keys: Keyboard = new Keyboard(this);
  readonly progress: ProgressFile;
  /** The plan's session that was shown last. The command line prints its summary after the app has quit. */
  lastSession: Session | undefined;
  hasQuit = false;
  private readonly tasks = new Set<Promise<unknown>>();
  private resizedAt = 0;

  constructor(
    readonly preferences: Preferences,
    /** False under `--no-record`. */
    readonly keepsRecords: boolean,
  ) {
    this.progress = new ProgressFile((text) => this.messages.show({ text, tone: 'warn' }), keepsRecords);
    this.screens.subscribe(() => this.messages.answer(false));
    this.windowSize.subscribe(() => {
      this.resizedAt = performance.now();
    });
    if (preferences.warning) this.messages.show({ text: preferences.warning, tone: 'warn' });
  }

  get layout(): WindowLayout {
    return layOutWindow(this.windowSize.value);
  }

  /** Shows a screen on top of the others, and resolves when it is closed. Input that was kept back goes to it. */
  async show(screen: Screen): Promise<void> {
    if (this.hasQuit) return;
    const closed = this.screens.open(screen);
    this.input.resume();
    await closed;
  }

  /** Starts work that the app must wait for before it ends, such as a screen with a session to close. */
  runTask(task: Promise<unknown>): void {
    this.tasks.add(task);
    void task.finally(() => this.tasks.delete(task));
  }

  async tasksDone(): Promise<void> {
    await Promise.allSettled(this.tasks);
  }

  quit(): void {
    this.hasQuit = true;
    this.screens.closeAll();
  }

  private handle(input: Input): void {
    if (this.hasQuit) return;
    if (isInterrupt(input)) this.quit();
    else if (input.type === 'background') this.preferences.setTerminalBackground(input.isLight);
    else if (input.type === 'mouse') this.handleMouse(input);
    else if (input.type === 'key') {
      this.moveGuard.notePress(input);
      this.messages.clear();
      this.keys.press(input.key);
    } else if (input.type === 'paste') {
      const { text, keys, timing } = input;
      this.messages.clear();
      if (!this.keys.active.onPaste?.(text, keys.length === 0))
        this.input.unshift(keys.map((key) => ({ type: 'key', key, timing })));
    }
  }

  private handleMouse(input: Input & MouseInput): void {
    // It points into a frame of another size, where something else was under it.
    if (input.timing && input.timing.paintedAt < this.resizedAt) return;
    if (input.action === 'click') {
      this.moveGuard.notePress(input);
      this.messages.clear();
    }
    this.mouse.dispatch(input);
  }
}
