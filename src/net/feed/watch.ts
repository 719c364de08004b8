import * as z from 'zod/mini';
import { parseJson } from '../../common/json.ts';
import { fail, OK, ok, type Result } from '../../common/result.ts';
import { followFeed, MAX_MESSAGE_MB } from './follow.ts';
import { FEED_VERSION, type FeedMessage, type FeedSession, feedMessageSchema } from './format.ts';
import { FeedReceiver } from './receiver.ts';

const HELLO_TIMEOUT_MS = 10_000;
const ADVICE = 'give an address that the server printed';

const envelopeSchema = z.object({ type: z.string(), version: z.optional(z.unknown()) });
const KNOWN_TYPES: ReadonlySet<string> = new Set(
  feedMessageSchema.def.options.flatMap((option) => option.shape.type.def.values),
);

/** The value is undefined for a type of message that a later release has added. */
function readMessage(text: string, isFirst: boolean): Result<FeedMessage | undefined> {
  const json = parseJson(text);
  if (json === undefined) return fail('it sent something other than JSON');
  const { type, version } = envelopeSchema.safeParse(json).data ?? {};
  if (isFirst && type !== 'hello') return fail(`it is not a tableflip feed: ${ADVICE}`);
  if (type === 'hello' && typeof version === 'number' && version > FEED_VERSION)
    return fail(`it is version ${version}, and this tableflip reads version ${FEED_VERSION}: upgrade it`);
  if (type !== undefined && !KNOWN_TYPES.has(type)) return ok(undefined);
  const message = feedMessageSchema.safeParse(json);
  if (message.success) return ok(message.data);
  return fail(`a message has a bad ${message.error.issues[0]?.path.join('.') || 'shape'}`);
}

/** Copies the feed into the session until either ends. Resolves at the first message, and reconnects after that. */
export function watchFeed(session: FeedSession, url: string): Promise<Result> {
  const receiver = new FeedReceiver(session);
  const abortController = new AbortController();
  let contact: 'never' | 'live' | 'lost' = 'never';

  return new Promise((resolve) => {
    const stop = () => {
      clearTimeout(helloTimer);
      abortController.abort();
    };
    const giveUp = (cause: string) => {
      stop();
      const failure = fail(`cannot watch ${url}: ${cause}`);
      if (contact === 'never') resolve(failure);
      else session.lifetime.end(failure);
    };
    const helloTimer = setTimeout(
      () => giveUp(`nothing came in ${HELLO_TIMEOUT_MS / 1000} s: ${ADVICE}`),
      HELLO_TIMEOUT_MS,
    );
    session.lifetime.onClose(stop);

    const onMessage = (data: string) => {
      if (session.lifetime.isOver) return;
      const message = readMessage(data, contact !== 'live');
      if (!message.ok) return giveUp(message.reason);
      const applied = message.value ? receiver.apply(message.value) : OK;
      if (!applied.ok) return giveUp(applied.reason);
      if (session.lifetime.isOver) stop();
      clearTimeout(helloTimer);
      contact = 'live';
      resolve(OK);
    };

    const onLost = (status: number | undefined) => {
      if (session.lifetime.isOver) stop();
      else if (status === 503) giveUp('it has too many spectators');
      else if (status !== undefined) giveUp(`it is not a tableflip feed: ${ADVICE}`);
      else if (contact === 'never') giveUp(`no feed answers there: ${ADVICE}`);
      else if (contact === 'live') {
        contact = 'lost';
        session.status.update({ text: 'reconnecting' });
        session.notices.add(`lost ${url}; trying again until it is back`);
      }
    };
    const onTooLong = () => giveUp(`it sent a message of over ${MAX_MESSAGE_MB} MB`);
    void followFeed(url, { onMessage, onTooLong, onLost }, abortController.signal);
  });
}
