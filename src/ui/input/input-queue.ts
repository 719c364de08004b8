import type { RenderScheduler } from '../app/render-scheduler.ts';
import type { Input } from '../terminal/input.ts';

export const isInterrupt = (input: Input): boolean => input.type === 'key' && input.key === 'ctrl-c';

/**
 * Hands on inputs one at a time, and renders before and after each. So a key always meets the bindings of the
 * present state, however many keys come in one read.
 */
export class InputQueue {
  private readonly inputs: Input[] = [];
  private isPaused = false;
  private draining: Promise<void> | undefined;

  constructor(
    private readonly scheduler: RenderScheduler,
    private readonly handle: (input: Input) => void,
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

  private async drain(): Promise<void> {
    for (;;) {
      await this.scheduler.updateKeys();
      const index = this.isPaused ? this.inputs.findIndex(isInterrupt) : 0;
      const [input] = index < 0 ? [] : this.inputs.splice(index, 1);
      if (!input) break;
      this.handle(input);
    }
    this.draining = undefined;
  }
}
