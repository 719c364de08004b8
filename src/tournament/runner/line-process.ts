import type { ProcessExit } from '../../bots/bot-process.ts';
import { BotProcess, type ProcessSession } from '../../bots/bot-process.ts';
import { Deadline } from '../../common/deadline.ts';
import { type Failure, ok, type Result } from '../../common/result.ts';

/** An answer is a few characters. A longer line is only output. */
const MAX_ANSWER_LENGTH = 200;

/** Why a request got no answer. Its `reason` is a whole message for the user. */
export interface NoAnswer extends Failure {
  readonly kind: ProcessExit['kind'] | 'silent';
  readonly summary: string;
}

interface OpenRequest {
  /** Matches the line that answers it, and captures what follows the keyword. */
  readonly pattern: RegExp;
  readonly deadline: Deadline;
  resolve(answer: Result<string, NoAnswer>): void;
}

/** It allows for a byte-order mark, blanks and a Windows line end. */
const answerPattern = (keyword: string): RegExp =>
  new RegExp(`^(?:\xEF\xBB\xBF)?[ \t]*${keyword}(?:[ \t](.{0,${MAX_ANSWER_LENGTH}}))?\r?\n`, 'm');

/** A program that answers requests, one line each. All its other lines are kept as its output. */
export class LineProcess {
  private readonly bot: BotProcess;
  private request: OpenRequest | undefined;
  /** The start of a line whose end has not come, in Latin-1, which keeps every byte as it is. */
  private unended = '';
  private lastExit: NoAnswer | undefined;

  constructor(session: ProcessSession, name: string, command: string) {
    this.bot = new BotProcess(session, {
      name,
      command,
      onStdout: (chunk) => this.read(chunk),
      onExit: ({ kind, summary }) => {
        this.keepUnended();
        this.lastExit = { ok: false, kind, summary, reason: this.describe(summary) };
        this.settle(this.lastExit);
      },
    });
    void session.lifetime.over.then(() => this.bot.stop());
    session.lifetime.onClose(() => this.dropRequest());
  }

  get isAsked(): boolean {
    return this.request !== undefined;
  }

  get lastLines(): string[] {
    this.keepUnended();
    return this.bot.output.lastLines;
  }

  describe(whatHappened: string): string {
    this.keepUnended();
    return this.bot.describe(whatHappened);
  }

  /** Does nothing if it is running. */
  start(): void {
    this.lastExit = undefined;
    this.bot.start();
  }

  /** The open request, if there is one, is never answered. */
  kill(): void {
    this.dropRequest();
    this.keepUnended();
    void this.bot.stop(0);
  }

  /** Gives what follows `keyword` on the next line that starts with it. A program that is silent too long is killed. */
  ask(line: string, keyword: string, limitMs?: number): Promise<Result<string, NoAnswer>> {
    if (this.lastExit) return Promise.resolve(this.lastExit);
    return new Promise((resolve) => {
      const deadline = new Deadline(() => {
        const summary = `did not answer "${line}" with "${keyword}" within ${limitMs} ms`;
        resolve({ ok: false, kind: 'silent', summary, reason: this.describe(summary) });
        this.kill();
      });
      this.request = { pattern: answerPattern(keyword), deadline, resolve };
      if (limitMs !== undefined) deadline.start(limitMs);
      this.bot.write(`${line}\n`);
    });
  }

  private settle(answer: Result<string, NoAnswer>): void {
    this.request?.resolve(answer);
    this.dropRequest();
  }

  private dropRequest(): void {
    this.request?.deadline.stop();
    this.request = undefined;
  }

  /** It searches a whole chunk at once, since a flood may have many thousands of lines in each. */
  private read(chunk: Buffer): void {
    const text = this.unended + chunk.toString('latin1');
    const end = text.lastIndexOf('\n') + 1;
    const lines = text.slice(0, end);
    const found = this.request?.pattern.exec(lines);
    this.keep(found ? lines.slice(0, found.index) + lines.slice(found.index + found[0].length) : lines);
    this.unended = text.slice(end);
    if (this.unended.length > 2 * MAX_ANSWER_LENGTH) this.keepUnended();
    if (found)
      this.settle(
        ok(
          Buffer.from(found[1] ?? '', 'latin1')
            .toString()
            .trim(),
        ),
      );
  }

  private keepUnended(): void {
    this.keep(this.unended);
    this.unended = '';
  }

  private keep(text: string): void {
    if (text) this.bot.output.add(Buffer.from(text, 'latin1'));
  }
}
