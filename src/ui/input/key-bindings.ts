/** What some keys do. The same bindings handle the input and fill the key bar and the help. */
export interface KeyBinding {
  /** Characters, or names such as `enter`, as the input parser gives them. */
  readonly keys: readonly string[];
  /** A binding without a label works, but is not listed. */
  readonly label?: string;
  /** How to show the keys, such as `↑↓`. By default it is the first key's name. */
  readonly keysText?: string;
  /** Listed in the help, but left out of the key bar. */
  readonly isHelpOnly?: boolean;
  /** It stays in a key bar that has no space for all keys. */
  readonly isPinned?: boolean;
  run(key: string): void;
}

const KEY_NAMES: Readonly<Record<string, string>> = {
  enter: 'Enter',
  tab: 'Tab',
  escape: 'Esc',
  ' ': 'Space',
};

export const keyName = (key: string): string => KEY_NAMES[key] ?? key;

const STEPS_RIGHT: Readonly<Record<string, number>> = { left: -1, h: -1, right: 1, l: 1 };
const STEPS_UP: Readonly<Record<string, number>> = { up: 1, k: 1, down: -1, j: -1 };

/** The arrows and hjkl. */
export function arrowKeys(
  keysText: string,
  label: string,
  move: (right: number, up: number) => void,
): KeyBinding {
  const keys = [...Object.keys(STEPS_RIGHT), ...Object.keys(STEPS_UP)];
  return { keys, keysText, label, run: (key) => move(STEPS_RIGHT[key] ?? 0, STEPS_UP[key] ?? 0) };
}

/** The left and right arrows, and h and l. */
export function sidewaysKeys(label: string, move: (right: number) => void): KeyBinding {
  return { keys: Object.keys(STEPS_RIGHT), keysText: '←→', label, run: (key) => move(STEPS_RIGHT[key] ?? 0) };
}

const PAGE_ROWS = 15;
const LIST_STEPS: Readonly<Record<string, number>> = {
  up: -1,
  k: -1,
  down: 1,
  j: 1,
  'page-up': -PAGE_ROWS,
  'page-down': PAGE_ROWS,
  home: Number.NEGATIVE_INFINITY,
  end: Number.POSITIVE_INFINITY,
};

/** The keys that move through a list. Home and End move by an infinite number of rows, so clamp the result. */
export function listKeys(label: string, move: (rows: number) => void): KeyBinding {
  return { keys: Object.keys(LIST_STEPS), keysText: '↑↓', label, run: (key) => move(LIST_STEPS[key] ?? 0) };
}

/** Whether the key types a character or deletes some. */
export const isEditingKey = (key: string): boolean =>
  key === 'backspace' || key === 'ctrl-u' || [...key].length === 1;

/** A line of text after an editing key. */
export function editText(text: string, key: string): string {
  if (key === 'backspace') return [...text].slice(0, -1).join('');
  return key === 'ctrl-u' ? '' : text + key;
}
