import { closeSync, openSync, readSync } from 'node:fs';
import { CommandError, errorCode, errorMessage } from '../common/errors.ts';

const MAX_FILE_MB = 16;
const CHUNK_BYTES = 64 * 1024;

const PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'there is no permission to read it',
};

/** A decoder for text that starts with these bytes. UTF-16 shows by its byte-order mark, or by its zero bytes. */
export function decoderFor([first, second]: Uint8Array): TextDecoder {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder('utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0))
    return new TextDecoder('utf-16be');
  return new TextDecoder();
}

/** Reads piece by piece, so that a pipe works and an endless one is refused. */
function readBytes(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; total <= MAX_FILE_MB * 2 ** 20; ) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const count = readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    throw new CommandError(`it is over the limit of ${MAX_FILE_MB} MB`);
  } finally {
    closeSync(descriptor);
  }
}

/** Throws a `CommandError` that says what is wrong with "it". */
export function readTextFile(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readBytes(path);
  } catch (error) {
    throw new CommandError(PROBLEMS[errorCode(error) ?? ''] ?? errorMessage(error));
  }
  const text = decoderFor(bytes).decode(bytes);
  if (text.includes('\0')) throw new CommandError('it is not a text file');
  return text;
}

/** Runs a reader, and puts the file's name before whatever it finds wrong. */
export function reading<T>(path: string, read: (text: string) => T): T {
  try {
    return read(readTextFile(path));
  } catch (error) {
    throw error instanceof CommandError ? new CommandError(`cannot read ${path}: ${error.message}`) : error;
  }
}
