import { gunzipSync, inflateSync } from 'node:zlib';
import { errorMessage } from '../../common/errors.ts';
import { fail, ok, type Result } from '../../common/result.ts';
import { decoderFor } from '../../records/text-file.ts';
import { type HttpBody, MAX_BODY_BYTES } from './http-client.ts';

// The compressions and charsets that the original server reads in a request's body.

const DECOMPRESSORS = { gzip: gunzipSync, deflate: inflateSync };

export type ContentEncoding = keyof typeof DECOMPRESSORS | 'identity';

export const isContentEncoding = (name: string): name is ContentEncoding =>
  name === 'identity' || Object.hasOwn(DECOMPRESSORS, name);

export function decompress(bytes: Buffer, encoding: ContentEncoding): Result<Buffer> {
  if (encoding === 'identity') return ok(bytes);
  try {
    return ok(DECOMPRESSORS[encoding](bytes, { maxOutputLength: MAX_BODY_BYTES }));
  } catch (error) {
    return fail(`the body cannot be read as ${encoding}: ${errorMessage(error)}`);
  }
}

export const charsetOf = (type = ''): string => /;\s*charset="?([^\s;"]+)/i.exec(type)?.[1] ?? 'utf-8';

export const isUtf16 = (charset: string): boolean => /^utf-16([lb]e)?$/i.test(charset);

/** Reads UTF-8, or UTF-16 where both the content type and the bytes say so. */
export function bodyText({ type, bytes }: HttpBody): string {
  return isUtf16(charsetOf(type)) ? decoderFor(bytes).decode(bytes) : bytes.toString();
}
