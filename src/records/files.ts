import { isUtf8 } from 'node:buffer';
import {
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { errorCode, errorMessage } from '../common/errors.ts';
import { fail, ok, type Result } from '../common/result.ts';
import { decoderFor } from '../common/text.ts';

// Where files are kept, and how they are read and written.

/** Where records and settings live. */
export function dataFolder(): string {
  const chosen = process.env.TABLEFLIP_HOME;
  return chosen ? resolve(chosen) : envPaths('tableflip', { suffix: '' }).data;
}

export const gamesFolder = (): string => join(dataFolder(), 'games');
export const tournamentsFolder = (): string => join(dataFolder(), 'tournaments');
/** In a tournament's folder, beside its records. */
export const JOURNAL_NAME = 'tournament.jsonl';

/** Node's own recursive `mkdir` never returns on a file system that refuses with ENOENT, as /proc does. */
export function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another running copy may have been quicker.
    if (!existsSync(path)) throw error;
  }
}

/** A file name that sorts by time. It holds no outside text, and its random end keeps running copies apart. */
export function uniqueName(): string {
  const time = new Date().toISOString().replaceAll(/[-:.]/g, '');
  return `${time}-${Math.random().toString(36).slice(2, 8)}`;
}

const MAX_FILE_MB = 16;
const CHUNK_BYTES = 64 * 1024;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'there is no permission to read it',
};

/** Reads piece by piece, so that a pipe works and an endless one is refused. */
function readBytes(path: string): Result<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const chunks: Buffer[] = [];
    for (let total = 0; total <= MAX_FILE_MB * 2 ** 20; ) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const count = readSync(descriptor, chunk);
      if (count === 0) return ok(Buffer.concat(chunks));
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    return fail(`it is over the limit of ${MAX_FILE_MB} MB`);
  } catch (error) {
    return fail(REASONS[errorCode(error) ?? ''] ?? errorMessage(error));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** What is neither UTF-16 nor UTF-8 is taken for Windows-1252, in which Excel saves. */
function decode(bytes: Buffer): string {
  const decoder = decoderFor(bytes);
  const text = decoder.decode(bytes);
  // A damaged file that has whole characters outside ASCII is still UTF-8.
  if (decoder.encoding !== 'utf-8' || isUtf8(bytes) || /[^\0-\x7f\ufffd]/.test(text)) return text;
  // Unless it streams, the decoder of some versions of Node reads Latin-1 instead.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

/** The reason of a failure calls the file "it", so that the caller can put the file's name in front. */
export function readTextFile(path: string): Result<string> {
  const bytes = readBytes(path);
  if (!bytes.ok) return bytes;
  const text = decode(bytes.value);
  return text.includes('\0') ? fail('it is not a text file') : ok(text);
}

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
    if (this.hasFailed) return;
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
    // A full disk lets a file be made but not written, and no reader could open what that leaves.
    if (this.isEmpty) this.attempt(() => rmSync(this.path));
  }

  /** A later `append` opens the file again. */
  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) this.attempt(() => closeSync(descriptor));
  }

  private attempt(call: () => void): void {
    try {
      call();
    } catch (error) {
      if (!this.hasFailed) this.onFailure(error);
      this.hasFailed = true;
    }
  }
}
