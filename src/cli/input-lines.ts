import type { Readable } from 'node:stream';
import { decoderFor } from '../common/text.ts';

export const MAX_LINE_LENGTH = 65_536;

/** Each line as soon as it is whole, in UTF-8 or UTF-16. A line past the limit is cut just after it. */
export async function* inputLines(input: Readable): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let partial = '';
  for await (const chunk of input as AsyncIterable<Buffer>) {
    decoder ??= decoderFor(chunk);
    const lines = (partial + decoder.decode(chunk, { stream: true })).split('\n');
    partial = lines.pop()?.slice(0, MAX_LINE_LENGTH + 1) ?? '';
    yield* lines;
  }
  if (partial !== '') yield partial;
}
