import { OK, type Result } from '../common/result.ts';
import type { ProcessExit, ProcessSession } from './bot-process.ts';
import { type BotStartFailure, Supervisor, type SupervisorOptions } from './supervisor.ts';

/** An answer is a few characters. A longer line is only output. */
const MAX_ANSWER_LENGTH = 200;

interface OpenRequest {
  /** Matches the line that answers it, and captures what follows the keyword. */
  readonly pattern: RegExp;
  resolve(answer: string | ProcessExit): void;
}

/** It allows for a byte-order mark, blanks and a Windows line end. */
const answerPattern = (keyword: string): RegExp =>
  new RegExp(`^(?:\xEF\xBB\xBF)?[ \t]*${keyword}(?:[ \t](.{0,${MAX_ANSWER_LENGTH}}))?\r?\n`, 'm');

/** A program that answers requests, one line each. All its other lines are kept as its output. */
export class LineProcess {
  readonly supervisor: Supervisor;
  private request: OpenRequest | undefined;
  /** The start of a line whose end has not come, in Latin-1, which keeps every byte as it is. */
  private unended = '';

  constructor(
    session: ProcessSession,
    private readonly options: Pick<SupervisorOptions, 'name' | 'command' | 'program' | 'startMs'>,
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

  /** The program is ready once it has answered the line with `keyword`. */
  getReady(line: string, keyword: string): Promise<Result<void, BotStartFailure>> {
    return this.supervisor.getReady({
      run: () => this.ask(line, keyword).then(() => OK),
      describeTimeout: () => `did not answer "${line}" with "${keyword}" within ${this.options.startMs} ms`,
      retries: (kind) => kind === 'ended' || this.supervisor.hasBeenReady,
    });
  }

  /** Gives what follows `keyword` on the next line that starts with it, or else how the program ended. */
  ask(line: string, keyword: string): Promise<string | ProcessExit> {
    const { state, process } = this.supervisor;
    if (state.kind === 'exited') return Promise.resolve(state.exit);
    return new Promise((resolve) => {
      this.request = { pattern: answerPattern(keyword), resolve };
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
