import { within } from '../../common/deadline.ts';

/** A wait that ends when it is told to, or else after its time. */
export class Wait {
  /** Resolves with false if the time ran out. */
  readonly over: Promise<boolean>;
  end = (): void => {};

  /** With no time, it lasts until it is ended. */
  constructor(ms?: number) {
    const ended = new Promise<boolean>((resolve) => {
      this.end = () => resolve(true);
    });
    this.over = ms === undefined ? ended : within(ms, ended);
  }
}
