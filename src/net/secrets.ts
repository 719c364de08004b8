import { createHmac, randomBytes } from 'node:crypto';
import { BoundedMap } from '../common/bounded-map.ts';
import { ARENA_GAMES } from './arena/names.ts';

// Whoever knows a battle's id can play or forfeit it, and an address may hold a password or a token.

const REMEMBERED_IDS = 4000;
const ALIAS_LENGTH = 12;
/** A shorter id is hidden only where it stands alone, since replacing it everywhere would spoil every text. */
const MIN_HIDDEN_LENGTH = 4;
/** An id that was cut short is known by this much of its start. */
const MIN_CUT_LENGTH = 8;

/** A UUID, or what is left of one in a line that was cut at either end. */
const UUID_PART = /[\da-f]{8}-[\da-f]{4}[\da-f-]*|[\da-f-]{0,18}-[\da-f]{4}-[\da-f]{12}/gi;
const WEB_ADDRESS = /\b(https?:\/\/)(?:[^\s/]*@)?([^\s/?#"]+)([^\s"]*[^\s".,:;)])?/gi;
const ARENA_ROUTE = new RegExp(`^/((${ARENA_GAMES.join('|')}|<game>)(/[^?#]*)?)?$`);

export const isUuid = (text: string): boolean => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);

/** Takes out of a text whatever would let its reader act. An id always gets the same alias, which does not reveal it. */
export class SecretMask {
  private readonly key = randomBytes(32);
  /** Each id that is no UUID, by the ways in which a text may spell it. A UUID is known by its shape. */
  private readonly ids = new BoundedMap<string, string>(REMEMBERED_IDS);
  private readonly released = new BoundedMap<string, true>(REMEMBERED_IDS);

  addId(id: string): void {
    this.released.delete(id);
    if (isUuid(id)) return;
    for (const spelling of [id, encodeURIComponent(id), JSON.stringify(id).slice(1, -1)])
      this.ids.set(spelling, id);
  }

  /** The id gives no power any more, so it is shown as it is. */
  releaseId(id: string): void {
    this.released.set(id, true);
  }

  aliasOf(id: string): string {
    return createHmac('sha256', this.key).update(id).digest('hex').slice(0, ALIAS_LENGTH);
  }

  hide(text: string): string {
    if (this.released.has(text)) return text;
    const wholeId = this.ids.get(text);
    if (wholeId) return this.aliasOf(wholeId);
    let hidden = text;
    for (const [spelling, id] of this.ids)
      if (
        id.length >= MIN_HIDDEN_LENGTH &&
        !this.released.has(id) &&
        hidden.includes(spelling.slice(0, MIN_CUT_LENGTH))
      )
        hidden = withoutId(hidden, spelling, this.aliasOf(id));
    return hidden
      .replace(UUID_PART, (id) => (this.released.has(id) ? id : this.aliasOf(id)))
      .replace(WEB_ADDRESS, (_, scheme, host, path = '') =>
        path === '' || ARENA_ROUTE.test(path) ? scheme + host + path : `${scheme}${host}/…`,
      );
  }
}

/** Replaces the id where it is whole, and where it breaks off at an ellipsis or at the end of the text. */
function withoutId(text: string, id: string, alias: string): string {
  const pieces = text.replaceAll(id, alias).split('…');
  const withoutCutId = (piece: string) => {
    for (let length = id.length - 1; length >= MIN_CUT_LENGTH; length--)
      if (piece.endsWith(id.slice(0, length))) return piece.slice(0, -length) + alias;
    return piece;
  };
  return pieces.map(withoutCutId).join('…');
}
