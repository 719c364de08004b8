import { type JsonObject, parseJson } from '../../common/json.ts';
import { fail, ok, type Result } from '../../common/result.ts';
import { type HttpBody, mediaType } from '../http-client.ts';
import type { ActionFailure, TeamFault } from './faults.ts';
import {
  bodyText,
  charsetOf,
  FORM_TYPE,
  type HttpFailure,
  httpFailure,
  isUtf16,
  parseBodyFields,
} from './http-server.ts';
import type { ArenaGame, Dialect } from './names.ts';
import { type ArenaAction, quoted, readTeamAction } from './protocol.ts';

const JSON_TYPE = 'application/json';
/** Every semicolon is followed by a name and a value. `application/json; utf-8` is a common breach. */
const WELL_FORMED_TYPE = /^[^;]+(; *[\w!#$%&'*+.^`|~-]+ *= *([\w!#$%&'*+.^`|~-]+|"[^"]*") *)*$/;

/** What a team posted to the `play` route. */
export interface TeamPost {
  readonly fields: JsonObject;
  readonly action: Result<ArenaAction, ActionFailure>;
  /** Set if the standard dialect has read a body that the original server would not. */
  readonly warning?: string;
}

/** Reads a post as an Arena of this dialect does. A failure is its refusal, which leaves the battle as it was. */
export function readTeamPost(
  game: ArenaGame,
  body: HttpBody,
  dialect: Dialect,
): Result<TeamPost, HttpFailure> {
  const lenient = parseBodyFields(body);
  const strict = parseAsOriginal(body, lenient);
  const fields = dialect === 'original' ? strict : lenient;
  if (!fields.ok) return fields;
  const post = { fields: fields.value, action: readTeamAction(game, fields.value, dialect) };
  const isReadByOriginal = strict.ok && 'action' in strict.value;
  const isMislabelled = lenient.ok ? 'action' in lenient.value : /\baction\b/.test(body.bytes.toString());
  if (isReadByOriginal || !isMislabelled) return ok(post);

  const label = body.type ? `the content-type ${quoted(body.type)}` : 'no content-type';
  const habit = `sent its move with ${label}, which the original server does not read`;
  const advice = `send JSON as ${JSON_TYPE}, in UTF-8`;
  if (dialect === 'standard') return ok({ ...post, warning: `The bot ${habit} and scores 0: ${advice}.` });
  const fault: TeamFault = { cause: 'illegal', message: 'unknown action type', why: `${habit}: ${advice}` };
  return ok({ ...post, action: { ...fail(fault.why), fault } });
}

/** The original server goes by the content type alone, and takes a body of any other type, or a malformed one, for an empty one. */
function parseAsOriginal(
  body: HttpBody,
  lenient: Result<JsonObject, HttpFailure>,
): Result<JsonObject, HttpFailure> {
  const { type = '', bytes } = body;
  const media = WELL_FORMED_TYPE.test(type) ? mediaType(type) : undefined;
  if (bytes.length === 0 || (media !== JSON_TYPE && media !== FORM_TYPE)) return ok({});
  const charset = charsetOf(type);
  if (media === JSON_TYPE && isUtf16(charset) && !bytes.includes(0))
    return httpFailure(400, `the content-type has the charset ${quoted(charset)}, but the body is not in it`);
  if (charset.toLowerCase() !== 'utf-8' && !(media === JSON_TYPE && isUtf16(charset)))
    return httpFailure(
      415,
      `the content-type has the charset ${quoted(charset)}, which is not read: use utf-8`,
    );
  if (media === FORM_TYPE) return ok(Object.fromEntries(new URLSearchParams(bytes.toString())));
  return Array.isArray(parseJson(bodyText(body))) ? ok({}) : lenient;
}

/** The original server echoes every field of a post. Lists and objects are left out, as they could nest without limit. */
export function echoedFields(fields: JsonObject, dialect: Dialect): JsonObject {
  const isEchoed = ([key, value]: [string, unknown]) =>
    dialect === 'original'
      ? typeof value !== 'object' || value === null
      : key !== 'player' && typeof value === 'string';
  return Object.fromEntries(Object.entries(fields).filter(isEchoed));
}
