import { isEditingKey, type KeyBinding, keyName } from './key-bindings.ts';
import { keyMeanings } from './keyboard-layouts.ts';

/** Write `condition && binding` for a key that does not always apply. */
export type Bindings = readonly (KeyBinding | false | undefined)[];

/** What the keys do in one state of a screen. The handlers come before any binding, and return whether they used the input. */
export interface KeyMap {
  /** In the order of the key bar. Where two bind the same key, the earlier one gets it. */
  readonly bindings: Bindings;
  /** Text is being typed, so the key bar leaves out the keys that would only type. */
  readonly isTyping?: boolean;
  onKey?(key: string): boolean;
  /** `isCertain` is false where the text may only have been typed fast. */
  onPaste?(text: string, isCertain: boolean): boolean;
}

/** A binding as the key bar and the help list it. */
export interface KeyHint {
  readonly keysText: string;
  readonly label: string;
  /** The key, if the hint is for only one. */
  readonly key?: string;
  /** The keys of a hint for several, such as `↑↓`. */
  readonly keys?: readonly string[];
  /** It stays in the key bar when not all hints fit. */
  readonly isPinned?: boolean;
}

/** The key that a click on this column of the hint stands for. Beside several keys it is the last. A range has none. */
export function clickedKey({ key, keys = [], keysText }: KeyHint, x: number): string | undefined {
  const columns = keysByColumn(keysText, keys);
  return key ?? columns[x] ?? columns.at(-1);
}

/**
 * The bindings that can be reached, in order. One whose key is a letter that an earlier binding has taken, as
 * Connect 4's columns do, moves to the capital letter if that is free.
 */
function reachable(bindings: Bindings): KeyBinding[] {
  const all = bindings.filter((binding) => !!binding);
  const taken = new Set<string>();
  return all.flatMap((binding) => {
    const isReachable = binding.keys.some((key) => !taken.has(key));
    for (const key of binding.keys) taken.add(key);
    if (isReachable) return binding;
    const [key = ''] = binding.keys;
    const capital = key.toUpperCase();
    const canMove = /^[a-z]$/.test(key) && !all.some(({ keys }) => keys.includes(capital));
    return canMove ? { ...binding, keys: [capital], run: () => binding.run(key) } : [];
  });
}

/** What the key does. A key with no meaning of its own does what it would without Caps Lock on a US keyboard. */
export function actionOf({ bindings }: KeyMap, key: string): (() => void) | undefined {
  const candidates = reachable(bindings);
  for (const meaning of keyMeanings(key)) {
    const binding = candidates.find(({ keys }) => keys.includes(meaning));
    if (binding) return () => binding.run(meaning);
  }
  return undefined;
}

export const helpHints = ({ bindings }: KeyMap): KeyHint[] => reachable(bindings).flatMap(hintsOf);

export const keyBarHints = ({ bindings, isTyping }: KeyMap): KeyHint[] =>
  reachable(bindings)
    .filter(({ isHelpOnly, keys: [key = ''] }) => !isHelpOnly && !(isTyping && isEditingKey(key)))
    .flatMap(hintsOf);

function hintsOf({ keys, keysText, label, isPinned }: KeyBinding): KeyHint[] {
  const [key = ''] = keys;
  if (!label) return [];
  return [keysText ? { keysText, label, keys, isPinned } : { keysText: keyName(key), label, key, isPinned }];
}

const ARROWS: Readonly<Record<string, string>> = { '←': 'left', '↑': 'up', '↓': 'down', '→': 'right' };

/** Which of these keys is named at each column of a text such as `↑↓` or `Home End`. */
function keysByColumn(keysText: string, keys: readonly string[]): (string | undefined)[] {
  return (keysText.match(/[←↑↓→ ]|\S+/g) ?? []).flatMap((name) => {
    const key = ARROWS[name] ?? name.toLowerCase();
    return [...name].map(() => (name !== ' ' && keys.includes(key) ? key : undefined));
  });
}
