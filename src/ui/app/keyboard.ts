import { Observable, type Unsubscribe } from '../../common/observable.ts';
import { actionOf, type KeyMap } from '../input/key-map.ts';
import { latinKey } from '../input/keyboard-layouts.ts';
import type { Messages } from './messages.ts';
import type { Screen, ScreenStack } from './screen-stack.ts';

interface KeyboardContext {
  readonly screens: ScreenStack;
  readonly messages: Messages;
  readonly windowSize: Observable;
  quit(): void;
}

/** Works out from the stores what the keys do, and keeps no bindings. It emits whenever they may have changed. */
export class Keyboard extends Observable {
  private stopWatchingScreen: Unsubscribe | undefined;

  constructor(private readonly app: KeyboardContext) {
    super();
    const { screens, messages, windowSize } = app;
    screens.subscribe(() => {
      this.stopWatchingScreen?.();
      this.stopWatchingScreen = screens.top?.screen.store?.subscribe(() => this.emit());
    });
    for (const store of [screens, screens.helpScroll, messages, windowSize])
      store.subscribe(() => this.emit());
  }

  /** The top screen's own keys, even while the help covers it. */
  get ofScreen(): KeyMap {
    return this.app.screens.top?.screen.keys() ?? { bindings: [] };
  }

  /** The keys that work now. While a question or the help is open, only its own do. */
  get active(): KeyMap {
    const { app } = this;
    if (app.messages.question) return questionKeys(app);
    if (app.screens.isHelpOpen) return helpKeys(app);
    const { ofScreen } = this;
    return { ...ofScreen, bindings: [...ofScreen.bindings, ...globalKeys(app).bindings] };
  }

  press(key: string): void {
    const { active } = this;
    if (!active.onKey?.(key)) actionOf(active, key)?.();
  }

  /** Runs what the key is bound to, even while text is being typed. */
  runBinding(key: string): void {
    actionOf(this.active, key)?.();
  }
}

function questionKeys({ messages }: KeyboardContext): KeyMap {
  const answer = (key: string) => {
    messages.answer(/^y$/i.test(latinKey(key)));
    return true;
  };
  return {
    bindings: [
      { keys: ['y'], label: 'yes', run: answer },
      { keys: ['n'], label: 'no', run: answer },
    ],
    onKey: answer,
  };
}

const helpKeys = ({ screens }: KeyboardContext): KeyMap => ({
  bindings: [
    { keys: ['escape', '?', 'q', 'enter'], label: 'close', run: () => screens.setHelpOpen(false) },
    screens.helpScroll.binding,
  ],
});

/** The keys that work on every screen, unless the screen binds them itself. */
function globalKeys(app: KeyboardContext): KeyMap {
  const { screens, messages } = app;
  const open = screens.items.map(({ screen }) => screen);
  const top = open.length > 1 && open.at(-1);
  const confirmLeaving = (verb: string, leaving: readonly Screen[], leave: () => void) => () => {
    const warning = leaving.map((screen) => screen.leaveWarning?.()).find(Boolean);
    if (warning) messages.confirm(`${verb} now? ${warning}`, leave);
    else leave();
  };
  const goBack = top && confirmLeaving('Leave', [top], () => screens.close(top));
  return {
    bindings: [
      goBack && { keys: ['escape'], label: 'back', isPinned: true, run: goBack },
      { keys: ['?'], label: 'help', isPinned: true, run: () => screens.setHelpOpen(true) },
      { keys: ['q'], label: 'quit', isPinned: true, run: confirmLeaving('Quit', open, () => app.quit()) },
    ],
  };
}
