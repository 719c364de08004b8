import type { ReactElement } from 'react';
import { Observable } from '../../common/observable.ts';
import type { KeyMap } from '../input/key-map.ts';
import { Scroll } from '../input/scroll.ts';

/** One screen of the app. Only the top one is mounted, so a screen keeps its state in a store. */
export interface Screen {
  readonly element: ReactElement;
  /** What the keys do now. It only reads stores, and is called for each key and to draw the key bar and the help. */
  keys(): KeyMap;
  /** The store that emits whenever the keys may have changed. */
  readonly store?: Observable;
  /** What would be lost by leaving now, if anything. The person is then asked first. */
  leaveWarning?(): string | undefined;
  /** Another screen has opened on top of it. */
  onCovered?(): void;
}

interface OpenScreen {
  readonly id: number;
  readonly screen: Screen;
  readonly onClosed: () => void;
}

/** The open screens, and whether the help is shown over the top one. */
export class ScreenStack extends Observable {
  /** The first is at the bottom. */
  items: readonly OpenScreen[] = [];
  isHelpOpen = false;
  readonly helpScroll = new Scroll();
  private nextId = 0;

  get top(): OpenScreen | undefined {
    return this.items.at(-1);
  }

  /** Resolves when the screen is closed. */
  open(screen: Screen): Promise<void> {
    this.top?.screen.onCovered?.();
    return new Promise((onClosed) => this.setItems([...this.items, { id: this.nextId++, screen, onClosed }]));
  }

  /** Closes a screen and all that are above it. */
  close(screen: Screen): void {
    const index = this.indexOf(screen);
    if (index >= 0) this.keepFirst(index);
  }

  /** Closes whatever covers the screen, the help included. */
  bringToFront(screen: Screen): void {
    const index = this.indexOf(screen);
    if (index >= 0 && (this.isHelpOpen || screen !== this.top?.screen)) this.keepFirst(index + 1);
  }

  closeAll(): void {
    this.keepFirst(0);
  }

  setHelpOpen(isOpen: boolean): void {
    this.isHelpOpen = isOpen;
    this.helpScroll.reset();
    this.emit();
  }

  private indexOf(screen: Screen): number {
    return this.items.findIndex((item) => item.screen === screen);
  }

  private keepFirst(count: number): void {
    for (const { onClosed } of this.items.slice(count).reverse()) onClosed();
    this.setItems(this.items.slice(0, count));
  }

  private setItems(items: readonly OpenScreen[]): void {
    this.items = items;
    this.setHelpOpen(false);
  }
}
