import type { Result } from '../common/result.ts';
import type { ProcessExit, ProcessSession } from './bot-process.ts';
import { type BotStartFailure, Supervisor, type SupervisorOptions } from './supervisor.ts';

/** An answer is a few characters. A longer line is only output. */
export const MAX_ANSWER_LENGTH = 200;

interface OpenRequest {
  /** Matches the line that answers it, and captures the answer. */
  readonly pattern: RegExp;
  resolve(answer: string | ProcessExit): void;
}

/** It allows for a byte-order mark, blanks, a Windows line end and empty lines after it. */
export const linePattern = (source: string): RegExp =>
  new RegExp(`^(?:\xEF\xBB\xBF)?[ \t]*${source}(?:\r?\n)+`, 'm');

/** Captures what follows the keyword. */
export const keywordPattern = (keyword: string): RegExp =>
  linePattern(`${keyword}(?:[ \t](.{0,${MAX_ANSWER_LENGTH}}))?`);

/** A program that answers requests, one line each. All its other lines are kept as its output. */
export class LineProcess {
  readonly supervisor: Supervisor;
  private request: OpenRequest | undefined;
  /** The start of a line whose end has not come, in Latin-1, which keeps every byte as it is. */
  private unended = '';

  constructor(
    session: ProcessSession,
    options: Pick<SupervisorOptions, 'name' | 'command' | 'env' | 'program' | 'startMs'>,
  ) {
    this.supervisor = new Supervisor(session, {
      ...options,
      stdout: { read: (chunk) => this.read(chunk), flush: () => this.keepUnended() },
      onExit: (exit) => this.settle(exit),
    });
    void session.lifetime.over.then(() => this.supervisor.close());
  }

  get isAsked(): boolean {
    return this.request !== undefined;
  }

  /** The program is ready once `greet` has had its answers. `describeTimeout` follows the program's name. */
  getReady(
    greet: () => Promise<Result>,
    describeTimeout: () => string,
  ): Promise<Result<void, BotStartFailure>> {
    return this.supervisor.getReady({
      run: greet,
      describeTimeout,
      retries: (kind) => kind === 'ended' || this.supervisor.hasBeenReady,
    });
  }

  /** Gives what the pattern captures in the next line that it matches, or else how the program ended. */
  ask(line: string, pattern: RegExp): Promise<string | ProcessExit> {
    const { state, process } = this.supervisor;
    if (state.kind === 'exited') return Promise.resolve(state.exit);
    return new Promise((resolve) => {
      this.request = { pattern, resolve };
      process.write(`${line}\n`);
    });
  }

  private settle(answer: string | ProcessExit): void {
    this.request?.resolve(answer);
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
    if (!found) return;
    const answer = Buffer.from(found[1] ?? '', 'latin1').toString();
    this.settle(answer.trim());
  }

  private keepUnended(): void {
    this.keep(this.unended);
    this.unended = '';
  }

  private keep(text: string): void {
    if (text) this.supervisor.process.output.add(Buffer.from(text, 'latin1'));
  }
}
