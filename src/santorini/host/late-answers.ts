import { Wait } from './wait.ts';

/** Counts the questions that a bot may still answer although they no longer stand, as after a loss on time. */
export class LateAnswers {
  count = 0;
  private wait: Wait | undefined;
  /** A bot that never answers is waited for once, and not after every game. */
  private hasHadItsTime = false;

  /** Present while the bot's next game should wait for a late answer. */
  get arrival(): Promise<unknown> | undefined {
    return this.wait?.over;
  }

  expect(waitMs: number): void {
    this.count++;
    if (this.wait || this.hasHadItsTime || waitMs === 0) return;
    const wait = new Wait(waitMs);
    this.wait = wait;
    void wait.over.then(() => {
      if (this.wait !== wait) return;
      this.wait = undefined;
      this.hasHadItsTime = true;
    });
  }

  /** Whether the text is a late answer, which is then no longer expected. */
  take(text: string): boolean {
    if (this.count === 0 || !/\d/.test(text)) return false;
    if (--this.count === 0) this.clear();
    return true;
  }

  clear(): void {
    this.count = 0;
    this.hasHadItsTime = false;
    this.wait?.end();
    this.wait = undefined;
  }
}
