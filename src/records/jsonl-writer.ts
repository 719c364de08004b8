import { closeSync, fstatSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { makeFolder } from './folders.ts';

/**
 * A JSON Lines file that only grows. Each line is written before `append` returns, so a killed
 * process loses nothing. It never throws: after its first failure it reports once and writes no more.
 */
export class JsonlWriter {
  hasFailed = false;
  /** The file is open, and has no whole line yet. */
  private isEmpty = false;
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
        this.isEmpty = fstatSync(this.descriptor).size === 0;
      }
      writeFileSync(this.descriptor, `${JSON.stringify(line)}\n`);
      this.isEmpty = false;
    });
    if (!this.hasFailed) return;
    this.close();
    if (this.isEmpty) this.remove();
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

  /** A full disk lets a file be made but not written, and no reader could open what that leaves. */
  private remove(): void {
    this.isEmpty = false;
    try {
      rmSync(this.path);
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
