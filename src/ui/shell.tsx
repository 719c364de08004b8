import { FramePacer } from './frame-pacer.ts';
import { HelpScreen } from './help-screen.tsx';
import { type MouseArea, MouseContext, ThemeContext } from './parts/context.ts';
import { Frame } from './parts/frame.tsx';
import { dispatchMouse } from './parts/touchable.tsx';
import type { Binding, Message, Screen } from './screen.ts';
import type { Input } from './terminal/keys.ts';
import type { Display } from './terminal/terminal.ts';
import type { Preferences } from './theme/preferences.ts';

const MESSAGE_MS = 6000;

interface Layer {
  readonly screen: Screen;
  readonly onLeft: () => void;
}

/** The stack of screens on one display. It routes input, asks before anything costly, and draws. */
export class Shell {
  hasQuit = false;
  private readonly layers: Layer[] = [];
  private readonly areas = new Set<MouseArea>();
  private readonly pacer = new FramePacer(() => this.draw());
  private message: (Message & { readonly until: number }) | undefined;
  private question: { readonly text: string; readonly onYes: () => void } | undefined;
  /** Input that came while one screen had gone and the next was still opening. */
  private early: Input[] | undefined = [];
  private isOpen = false;

  constructor(
    private readonly display: Display,
    readonly preferences: Preferences,
  ) {
    if (preferences.warning) this.say({ text: preferences.warning, tone: 'warn' });
  }

  /** Resolves when the person leaves the screen. */
  show(screen: Screen): Promise<void> {
    return new Promise((onLeft) => {
      if (!(screen instanceof HelpScreen)) this.top?.hide?.();
      this.layers.push({ screen, onLeft });
      if (this.hasQuit) return this.leave(screen);
      if (!this.isOpen)
        this.display.open({
          input: (input) => this.handle(input),
          resize: () => this.pacer.now(),
          quit: () => this.quit(),
        });
      this.isOpen = true;
      this.release();
    });
  }

  /** Closes a screen and all above it. */
  leave(screen: Screen): void {
    const index = this.layers.findIndex((layer) => layer.screen === screen);
    for (const layer of index < 0 ? [] : this.layers.splice(index).reverse()) {
      layer.screen.close?.();
      layer.onLeft();
    }
    this.question = undefined;
    this.pacer.now();
  }

  /** Closes the screens above this one. */
  raise(screen: Screen): void {
    const index = this.layers.findIndex((layer) => layer.screen === screen);
    const above = index < 0 ? undefined : this.layers[index + 1];
    if (above) this.leave(above.screen);
  }

  /** Keeps input back for the screen that is about to open. */
  hold(): void {
    this.early ??= [];
  }

  release(): void {
    const early = this.early ?? [];
    this.early = undefined;
    for (const input of early) this.handle(input);
    this.pacer.now();
  }

  /** Something on screen has changed by itself. */
  readonly changed = (): void => this.pacer.soon();

  /** Takes the status line until the next key, or for a few seconds. */
  say(message: Message): void {
    this.message = { ...message, until: performance.now() + MESSAGE_MS };
    this.changed();
  }

  /** Says why something was refused, if it was. */
  refuse(reason: string | undefined): void {
    if (reason) this.say({ text: reason, tone: 'bad' });
  }

  ask(text: string, onYes: () => void): void {
    this.question = { text, onYes };
  }

  quit(): void {
    this.hasQuit = true;
    const [bottom] = this.layers;
    if (bottom) this.leave(bottom.screen);
    this.pacer.cancel();
    this.display.close();
  }

  private get top(): Screen | undefined {
    return this.layers.at(-1)?.screen;
  }

  private handle(input: Input): void {
    if (input.type === 'key' && input.key === 'ctrl-c') this.quit();
    else if (input.type === 'background') this.preferences.learnBackground(input.isLight);
    else if (this.early) this.early.push(input);
    else if (input.type === 'key') this.press(input.key);
    else if (input.type === 'mouse') {
      if (input.action === 'click') this.message = undefined;
      dispatchMouse(this.areas, input);
    } else if (this.question || !this.top?.paste?.(input.text, input.keys.length === 0))
      for (const key of input.keys) this.handle({ type: 'key', key });
    this.pacer.now();
  }

  private press(key: string): void {
    const { top, question } = this;
    this.message = undefined;
    if (!top || (!question && top.type?.(key))) return;
    const { own, always } = this.bindings(top);
    const binding = [...own, ...always].find(({ keys }) => keys.includes(key));
    this.question = undefined;
    binding?.run(key);
  }

  private bindings(screen: Screen): { own: readonly Binding[]; always: Binding[] } {
    const { question } = this;
    if (question) {
      const answer = (isYes: boolean) => () => {
        this.question = undefined;
        if (isYes) question.onYes();
      };
      const yes = { keys: ['y', 'Y'], label: 'yes', run: answer(true) };
      return { own: [yes, { keys: ['n'], label: 'no', run: answer(false) }], always: [] };
    }
    const own = screen.bindings();
    const quit = () =>
      this.atStake(
        this.layers.map((layer) => layer.screen),
        'Quit',
        () => this.quit(),
      );
    const back = () => this.atStake([screen], 'Leave', () => this.leave(screen));
    const always: Binding[] = [
      ...(this.layers.length > 1 ? [{ keys: ['escape'], label: 'back', run: back }] : []),
      { keys: ['?'], label: 'help', run: () => this.showHelp(screen) },
      { keys: ['q'], label: 'quit', run: quit },
    ];
    const isFree = ({ keys: [key = ''] }: Binding) => !own.some(({ keys }) => keys.includes(key));
    return { own, always: always.filter(isFree) };
  }

  private atStake(screens: readonly Screen[], verb: string, act: () => void): void {
    const stakes = screens.map((screen) => screen.stakes?.()).find(Boolean);
    if (stakes) this.ask(`${verb} now? ${stakes}`, act);
    else act();
  }

  private showHelp(under: Screen): void {
    const help: Screen = new HelpScreen(under, () => this.leave(help));
    void this.show(help);
  }

  private draw(): number | undefined {
    const changesInMs = this.top?.refresh?.();
    const { top: screen, question, preferences } = this;
    if (!screen || this.hasQuit) return undefined;
    const messageMs = (this.message?.until ?? 0) - performance.now();
    if (messageMs <= 0) this.message = undefined;
    const usual = screen.status();
    const passing = usual?.tone === 'alarm' ? usual : (this.message ?? usual);
    const status: Message | undefined = question ? { text: `${question.text} (y/n)`, tone: 'warn' } : passing;
    const { own, always } = this.bindings(screen);
    this.display.draw(
      <ThemeContext value={preferences.theme}>
        <MouseContext value={this.areas}>
          <Frame screen={screen} size={this.display.size} status={status} bindings={own} always={always} />
        </MouseContext>
      </ThemeContext>,
      preferences.settings,
    );
    return this.message ? Math.min(messageMs, changesInMs ?? messageMs) : changesInMs;
  }
}
