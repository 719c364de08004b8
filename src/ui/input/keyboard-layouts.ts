/** For each layout, its characters and those of the same keys on a US keyboard. */
const LAYOUTS: readonly (readonly [string, string])[] = [
  // Russian
  ['йцукенгшщзхъфывапролджэячсмитьбю', "qwertyuiop[]asdfghjkl;'zxcvbnm,."],
  // What Ukrainian and Belarusian have in other places
  ['іїєў', "s]'o"],
  // The letters that only Serbian and Macedonian have
  ['љњѕђѓџј', 'qwy]]xj'],
  // Greek
  ['ςερτυθιοπασδφγηξκλζχψωβνμ', 'wertyuiopasdfghjklzxcvbnm'],
  // Hebrew
  ['קראטוןםפשדגכעיחלךףזסבהנמצתץ', 'ertyuiopasdfghjkl;zxcvbnm,.'],
  // Arabic
  ['ضصثقفغعهخحجدشسيبلاتنمكئءؤرىةوز؟', 'qwertyuiop[]asdfghjkl;zxcvnm,.?'],
];

const US_KEYS = new Map(
  LAYOUTS.flatMap(([own, us]) => [...own].map((character, index) => [character, us.charAt(index)] as const)),
);

/** What the same key types on a US keyboard. Full-width characters, as an input method types them, become plain. */
export function latinKey(key: string): string {
  if (key.charCodeAt(0) < 128) return key;
  const lower = key.toLowerCase();
  const us = US_KEYS.get(lower);
  if (us === undefined) return /^[\uff01-\uff5e]$/.test(key) ? key.normalize('NFKC') : key;
  if (lower === key) return us;
  return us === ';' ? ':' : us.toUpperCase();
}

/** What a key may stand for, best first: itself, the same key on a US keyboard, and that without Caps Lock. */
export const keyMeanings = (key: string): string[] => [key, latinKey(key), latinKey(key).toLowerCase()];
