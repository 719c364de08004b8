import type { IncomingMessage } from 'node:http';
import { createParser } from 'eventsource-parser';

export const STREAM_TYPE = 'text/event-stream';

/** A content type in lower case, without its parameters. */
export const mediaType = (contentType = ''): string => contentType.replace(/;.*/s, '').trim().toLowerCase();

export const isEventStream = ({ statusCode, headers }: IncomingMessage): boolean =>
  statusCode === 200 && mediaType(headers['content-type']) === STREAM_TYPE;

interface EventListener {
  /** As in a browser's `onmessage`, events with another name than `message` are left out. So are empty ones. */
  onMessage(data: string): void;
  onRetry?(ms: number): void;
}

/** Gives a function that takes the bytes of a stream of server-sent events, however they are split. */
export function eventParser({ onMessage, onRetry }: EventListener): (chunk: Buffer) => void {
  const decoder = new TextDecoder();
  const parser = createParser({
    onEvent: ({ event = 'message', data }) => event === 'message' && data.trim() && onMessage(data),
    onRetry,
  });
  let endedInCr = false;
  // The library holds back a closing CR in case an LF follows, which would delay an event until the next one.
  return (chunk) => {
    const text = decoder.decode(chunk, { stream: true });
    if (!text) return;
    const rest = endedInCr && text.startsWith('\n') ? text.slice(1) : text;
    endedInCr = text.endsWith('\r');
    parser.feed(rest.replace(/\r\n?/g, '\n'));
  };
}
