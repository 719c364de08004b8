import type { Input } from '../terminal/input.ts';

export const isInterrupt = (input: Input): boolean => input.type === 'key' && input.key === 'ctrl-c';

/** Resolves once no promise callback is left to run, and before any timer or socket gets its turn. */
const promisesSettled = () => new Promise((resolve) => process.nextTick(resolve));

/** Hands on inputs one at a time. However many keys come in one read, it renders only after the last. */
export class InputQueue {
  private readonly inputs: Input[] = [];
  private isPaused = false;
  private draining: Promise<void> | undefined;

  constructor(
    private readonly handle: (input: Input) => void,
    /** Resolves when the screen shows the stores as they are now. */
    private readonly render: () => Promise<void>,
  ) {}

  /** Resolves when all that can be handled now has been handled and rendered. */
  push(...inputs: Input[]): Promise<void> {
    for (const input of inputs) if (!this.isPaused || input.type !== 'mouse') this.inputs.push(input);
    this.draining ??= this.drain();
    return this.draining;
  }

  /** Puts inputs ahead of those that are waiting. It is for a handler that splits one input into several. */
  unshift(inputs: readonly Input[]): void {
    this.inputs.unshift(...inputs);
  }

  /** Keeps keys for a screen that is still opening, and drops the mouse. Only Ctrl-C gets through. */
  pause(): void {
    this.isPaused = true;
  }

  resume(): void {
    this.isPaused = false;
    void this.push();
  }

  /** The place of the next input that can be handled now, or -1. */
  private get nextIndex(): number {
    return this.inputs.findIndex((input) => !this.isPaused || isInterrupt(input));
  }

  private async drain(): Promise<void> {
    for (;;) {
      // What a key sets off, such as a move on its way to the referee, is done before the next key.
      await promisesSettled();
      if (this.nextIndex < 0) await this.render();
      if (this.nextIndex < 0) break;
      const [input] = this.inputs.splice(this.nextIndex, 1);
      // A click finds its target in the layout, so that must be up to date.
      if (input?.type === 'mouse' && input.action !== 'move') await this.render();
      if (input) this.handle(input);
    }
    this.draining = undefined;
  }
}
