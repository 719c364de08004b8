import { Observable } from '../../common/observable.ts';
import type { Result } from '../../common/result.ts';

const MESSAGE_MS = 6000;

/** What the status line says. An `alarm` is a banner, which no passing message hides. */
export interface StatusMessage {
  readonly text: string;
  readonly tone?: 'good' | 'warn' | 'bad' | 'alarm';
  /** It is drawn across the whole width, in its tone's colour. */
  readonly isBanner?: boolean;
}

interface Confirmation {
  readonly text: string;
  onYes(): void;
}

/** What takes over the status line for a while: a passing message, or a question. */
export class Messages extends Observable {
  /** It stays until the next key, click or paste, or for a few seconds. */
  message: StatusMessage | undefined;
  /** It stays until the next key. Any key but y means no. */
  question: Confirmation | undefined;
  private timer: NodeJS.Timeout | undefined;

  show(message: StatusMessage): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.clear(), MESSAGE_MS).unref();
    this.message = message;
    this.emit();
  }

  /** Shows the reason if the result is a failure. */
  report(result: Result<unknown>): void {
    if (!result.ok) this.show({ text: result.reason, tone: 'bad' });
  }

  clear(): void {
    if (!this.message) return;
    this.message = undefined;
    this.emit();
  }

  confirm(text: string, onYes: () => void): void {
    this.question = { text, onYes };
    this.emit();
  }

  answer(isYes: boolean): void {
    const { question } = this;
    if (!question) return;
    this.question = undefined;
    this.emit();
    if (isYes) question.onYes();
  }
}
