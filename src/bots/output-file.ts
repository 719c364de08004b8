import { closeSync, ftruncateSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder, uniqueName } from '../records/files.ts';
import type { Recorder } from '../records/recorder.ts';

export const MAX_OUTPUT_BYTES = 2 ** 20;
const KEPT_START_BYTES = MAX_OUTPUT_BYTES / 2;
const CUT_MARK = Buffer.from('\n[tableflip: output was left out here, to keep this file under 1 MB]\n');

/** A bot's output, beside the records. When the file is full, its start stays and the rest makes room for the latest. */
export class OutputFile {
  /** Present once there has been output. */
  path: string | undefined;
  private descriptor: number | undefined;
  private size = 0;
  private hasFailed = false;

  constructor(
    private readonly recorder: Pick<Recorder, 'folder' | 'reportDiskError'>,
    private readonly botName: string,
  ) {}

  append(chunk: Buffer): void {
    this.attempt(() => {
      this.descriptor ??= this.open();
      let bytes = chunk;
      if (this.size + bytes.length > MAX_OUTPUT_BYTES) {
        this.size = Math.min(this.size, KEPT_START_BYTES);
        ftruncateSync(this.descriptor, this.size);
        bytes = Buffer.concat([CUT_MARK, chunk.subarray(CUT_MARK.length - KEPT_START_BYTES)]);
      }
      writeFileSync(this.descriptor, bytes);
      this.size += bytes.length;
    });
  }

  /** A later `append` opens the file again. */
  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) this.attempt(() => closeSync(descriptor));
  }

  private open(): number {
    const safeName = this.botName.replaceAll(/[^\p{L}\p{N}_-]+/gu, '_').slice(0, 40);
    const path = this.path ?? join(this.recorder.folder, `${uniqueName()}-${safeName}.log`);
    makeFolder(this.recorder.folder);
    const descriptor = openSync(path, 'a');
    this.path = path;
    return descriptor;
  }

  private attempt(write: () => void): void {
    try {
      if (!this.hasFailed) write();
    } catch (error) {
      this.hasFailed = true;
      this.recorder.reportDiskError(error);
    }
  }
}
