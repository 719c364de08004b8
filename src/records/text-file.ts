import { closeSync, openSync, readSync } from 'node:fs';
import { errorCode, errorMessage } from '../common/errors.ts';
import { fail, ok, type Result } from '../common/result.ts';

const MAX_FILE_MB = 16;
const CHUNK_BYTES = 64 * 1024;

const REASONS: Readonly<Record<string, string>> = {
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

/** The reason of a failure calls the file "it", so that the caller can put the file's name in front. */
export function readTextFile(path: string): Result<string> {
  const bytes = readBytes(path);
  if (!bytes.ok) return bytes;
  const text = decoderFor(bytes.value).decode(bytes.value);
  return text.includes('\0') ? fail('it is not a text file') : ok(text);
}
