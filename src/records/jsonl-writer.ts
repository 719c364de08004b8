import { closeSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { makeFolder } from './folders.ts';

/**
 * A JSON Lines file that only grows. Each line is written before `append` returns, so a killed
 * process loses nothing. It never throws: after its first failure it reports once and writes no more.
 */
export class JsonlWriter {
  hasFailed = false;
  private descriptor: number | undefined;

  constructor(
    readonly path: string,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  append(line: object): void {
    this.attempt(() => {
      if (this.descriptor === undefined) {
        makeFolder(dirname(this.path));
        this.descriptor = openSync(this.path, 'a');
      }
      writeFileSync(this.descriptor, `${JSON.stringify(line)}\n`);
    });
    if (this.hasFailed) this.close();
  }

  /** A later `append` opens the file again. */
  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    try {
      if (descriptor !== undefined) closeSync(descriptor);
    } catch (error) {
      this.fail(error);
    }
  }

  private attempt(write: () => void): void {
    try {
      if (!this.hasFailed) write();
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    if (!this.hasFailed) this.onFailure(error);
    this.hasFailed = true;
  }
}
