import { EventSource } from 'eventsource';
import * as z from 'zod/mini';
import { CommandError, errorMessage } from '../../common/errors.ts';
import type { Session } from '../../session/session.ts';
import { type FeedMessage, feedMessage } from './format.ts';
import { Mirror } from './mirror.ts';
import { FEED_VERSION } from './source.ts';

const GREETING_MS = 10_000;
const ADVICE = 'give the watch address that the server printed';

const envelope = z.object({ type: z.string(), version: z.optional(z.unknown()) });
const KNOWN_TYPES: ReadonlySet<string> = new Set(
  feedMessage.def.options.flatMap((option) => option.shape.type.def.values),
);

/** Undefined for a type of message that a later release has added. */
function readMessage(text: string, isFirst: boolean): FeedMessage | undefined {
  const json: unknown = JSON.parse(text);
  const { type, version } = envelope.safeParse(json).data ?? {};
  if (isFirst && type !== 'hello') throw new Error(`it is not a tableflip feed: ${ADVICE}`);
  if (type === 'hello' && typeof version === 'number' && version > FEED_VERSION)
    throw new Error(`it is version ${version}, and this tableflip reads version ${FEED_VERSION}: upgrade it`);
  if (type !== undefined && !KNOWN_TYPES.has(type)) return undefined;
  const message = feedMessage.safeParse(json);
  if (message.success) return message.data;
  throw new Error(`a message has a bad ${message.error.issues[0]?.path.join('.') || 'shape'}`);
}

/** Mirrors the feed into the session until either ends. Resolves on first contact, and reconnects from then on. */
export function watchFeed(session: Session, url: string): Promise<void> {
  const mirror = new Mirror(session);
  const stream = new EventSource(url);
  let contact: 'never' | 'live' | 'lost' = 'never';

  return new Promise((resolve, reject) => {
    const stop = () => {
      clearTimeout(greeting);
      stream.close();
    };
    const fail = (cause: string) => {
      stop();
      const reason = `cannot watch ${url}: ${cause}`;
      if (contact === 'never') reject(new CommandError(reason));
      else session.lifetime.end({ ok: false, reason });
    };
    const greeting = setTimeout(
      () => fail(`nothing came in ${GREETING_MS / 1000} s: ${ADVICE}`),
      GREETING_MS,
    );
    session.lifetime.onClose(stop);

    stream.addEventListener('message', ({ data }) => {
      if (session.lifetime.isOver) return;
      try {
        const message = readMessage(data, contact !== 'live');
        if (message) mirror.apply(message);
      } catch (error) {
        return fail(error instanceof SyntaxError ? `it sent something other than JSON` : errorMessage(error));
      }
      if (session.lifetime.isOver) stop();
      clearTimeout(greeting);
      contact = 'live';
      resolve();
    });

    stream.addEventListener('error', ({ code }) => {
      if (session.lifetime.isOver) return;
      if (code === 503) fail('it has too many spectators');
      else if (stream.readyState === stream.CLOSED) fail(`it is not a tableflip feed: ${ADVICE}`);
      else if (contact === 'never') fail(`no feed answers there: ${ADVICE}`);
      else if (contact === 'live') {
        contact = 'lost';
        session.status.update({ text: 'reconnecting' });
        session.notices.add(`lost ${url}; trying again until it is back`);
      }
    });
  });
}
