import type { Input } from './input.ts';

// Finds where each key or escape sequence ends. The text has one character for each byte, as in Latin-1, because
// an old mouse report is not UTF-8.

export const ESC = '\x1b';
const PASTE_START = `${ESC}[200~`;
export const PASTE_END = `${ESC}[201~`;

/** After an escape, these begin a CSI, SS3, OSC, DCS, APC, PM or SOS sequence. */
export const INTRODUCER = /^[[O\]P_^X]/;
const STRING_INTRODUCER = /^[\]P_^X]/;

/**
 * The forms of CSI and SS3, after the escape. An unfinished one matches `start` up to the end of the text. The first
 * three do not follow the standard: X10 mouse reports, the Linux console's function keys, and rxvt's shifted keys.
 */
const FORMS: readonly { readonly whole: RegExp; readonly start: RegExp }[] = [
  { whole: /^\[M[\0 -\xff]{3}/, start: /^\[M[\0 -\xff]*/ },
  { whole: /^\[\[[A-E]/, start: /^\[\[/ },
  { whole: /^\[\d+\$/, start: /^\[\d+\$/ },
  { whole: /^\[[ -?]*[@-~]/, start: /^\[[ -?]*/ },
  { whole: /^O[\d;]*[ -/:<-~]/, start: /^O[\d;]*/ },
];

/** Whether the text begins a paste or a string sequence, which may hold any text and have any length. */
export const isOpenEnded = (text: string): boolean =>
  text.startsWith(PASTE_START) || (text[0] === ESC && STRING_INTRODUCER.test(text.slice(1, 2)));

/** The length of the first token, or 0 if it is unfinished. A sequence that is broken off ends where it breaks. */
export function tokenLength(text: string): number {
  if (text[0] !== ESC) return characterLength(text);
  if (text.startsWith(PASTE_START)) {
    const end = text.indexOf(PASTE_END);
    return end < 0 ? 0 : end + PASTE_END.length;
  }
  if (isOpenEnded(text)) return stringLength(text);

  const tail = text.slice(1);
  if (tail === '') return 0;
  for (const { whole, start } of FORMS) {
    const [begun] = start.exec(tail) ?? [];
    if (begun === undefined) continue;
    const [sequence] = whole.exec(tail) ?? [];
    if (sequence) return 1 + sequence.length;
    return begun === tail ? 0 : 1 + begun.length;
  }
  // What is left is a key with Alt held down, unless it is the Escape key before another sequence or Ctrl-C.
  if (tail[0] === ESC && /^[[O][A-D]/.test(tail.slice(1))) return 4;
  if (tail[0] === ESC || tail[0] === '\x03') return 1;
  const length = characterLength(tail);
  return length && 1 + length;
}

/** A string sequence ends with BEL or with an escape and a backslash. Any other escape breaks it off. */
function stringLength(text: string): number {
  for (let at = 2; at < text.length; at++) {
    if (text[at] === '\x07') return at + 1;
    if (text[at] === ESC && at + 1 < text.length) return text[at + 1] === '\\' ? at + 2 : at;
  }
  return 0;
}

/** The bytes of one UTF-8 character. */
function characterLength(text: string): number {
  const lead = text.charCodeAt(0);
  const needed = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let at = 1; at < needed; at++) {
    if (at === text.length) return 0;
    if ((text.charCodeAt(at) & 0xc0) !== 0x80) return at;
  }
  return needed;
}

export const MAX_PASTE = 65_536;

const CONTROLS: Readonly<Record<string, string>> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\x7f': 'backspace',
  '\b': 'backspace',
  [ESC]: 'escape',
};

/** By the final letter of a sequence, or by its number where it ends in a tilde. */
const NAMED_KEYS: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  H: 'home',
  F: 'end',
  Z: 'shift-tab',
  1: 'home',
  7: 'home',
  4: 'end',
  8: 'end',
  3: 'backspace',
  5: 'page-up',
  6: 'page-down',
};

/** The keypad's characters in the kitty keyboard protocol, from its first code on. */
const KITTY_KEYPAD = { firstCode: 57_399, characters: '0123456789./*-+\r=' };
const KITTY = { shift: 1, ctrl: 4, locks: 64 | 128, release: '3' };
const MOUSE = { button: 3, modifiers: 4 | 8 | 16, motion: 32, wheel: 64, extraButtons: 128 };
/** The older mouse encodings add this to their numbers, to make them printable. */
const MOUSE_OFFSET = 32;

export function keyOf(character: string): string {
  const code = character.charCodeAt(0);
  return CONTROLS[character] ?? (code < 32 ? `ctrl-${String.fromCharCode(code + 96)}` : character);
}

const keyInput = (key: string | undefined): Input | undefined => (key ? { type: 'key', key } : undefined);
const fromUtf8 = (bytes: string): string => Buffer.from(bytes, 'latin1').toString();

/** What a whole token means. Undefined for one that is unknown or broken. */
export function decodeToken(token: string): Input | undefined {
  if (token === ESC || token[0] !== ESC) return characterInput(fromUtf8(token));
  if (token.startsWith(PASTE_START)) {
    const text = fromUtf8(token.slice(PASTE_START.length, -PASTE_END.length).slice(0, MAX_PASTE));
    return { type: 'paste', text, keys: [] };
  }
  const tail = token.slice(1);
  return mouseInput(tail) ?? reportInput(tail) ?? keyInput(sequenceKey(tail));
}

const characterInput = (character: string): Input | undefined =>
  /[\x80-\x9f\ufffd]/.test(character) ? undefined : keyInput(keyOf(character));

function sequenceKey(tail: string): string | undefined {
  // In application mode, a keypad key sends its character plus 64.
  if (/^O[j-yM]$/.test(tail)) return keyOf(String.fromCharCode(tail.charCodeAt(1) - 64));
  const form = /^[[O](\d*)(?::[\d:]*)?(?:;(\d+)(?::(\d))?)?(?:;[\d:]*)?([A-Z~u])$/.exec(tail);
  const [, number = '', modifiers = '1', event, final] = form ?? [];
  if (!final || event === KITTY.release) return undefined;
  if (final === 'u') return kittyKey(Number(number), (Number(modifiers) - 1) & ~KITTY.locks);
  return NAMED_KEYS[final === '~' ? number : final];
}

function kittyKey(code: number, modifiers: number): string | undefined {
  const character =
    code > 0 && code < 128
      ? String.fromCharCode(code)
      : KITTY_KEYPAD.characters[code - KITTY_KEYPAD.firstCode];
  if (!character) return undefined;
  if (modifiers === 0) return keyOf(character);
  if (modifiers === KITTY.shift && character === '\t') return 'shift-tab';
  if (!/[a-z]/.test(character)) return undefined;
  if (modifiers === KITTY.shift) return character.toUpperCase();
  return modifiers === KITTY.ctrl ? `ctrl-${character}` : undefined;
}

/** Reads the SGR, urxvt and X10 encodings. */
function mouseInput(tail: string): Input | undefined {
  const [, sgr, code, column, row, final] = /^\[(<?)(\d+);(\d+);(\d+)([Mm])$/.exec(tail) ?? [];
  if (final === 'M') return mouseAction(Number(code) - (sgr ? 0 : MOUSE_OFFSET), Number(column), Number(row));
  if (!tail.startsWith('[M') || tail.length !== 5) return undefined;
  const numberAt = (index: number) => tail.charCodeAt(index) - MOUSE_OFFSET;
  return mouseAction(numberAt(2), numberAt(3), numberAt(4));
}

/** Only a plain press of the left button is a click. With Shift, Ctrl or Alt, people select text or open links. */
function mouseAction(code: number, column: number, row: number): Input | undefined {
  if (code < 0 || code >= MOUSE.extraButtons || column < 1 || row < 1) return undefined;
  const at = { type: 'mouse', x: column - 1, y: row - 1 } as const;
  const button = code & MOUSE.button;
  if (code & MOUSE.wheel)
    return button < 2 ? { ...at, action: button ? 'wheel-down' : 'wheel-up' } : undefined;
  if (code & MOUSE.motion) return { ...at, action: 'move' };
  return button === 0 && !(code & MOUSE.modifiers) ? { ...at, action: 'click' } : undefined;
}

function reportInput(tail: string): Input | undefined {
  if (tail === '[I' || tail === '[O') return { type: 'focus', hasFocus: tail === '[I' };
  const [, column] = /^\[\d+;(\d+)R$/.exec(tail) ?? [];
  if (column) return { type: 'cursor', x: Number(column) - 1 };
  const channels = /^\]11;rgba?:(\w\w)\w*\/(\w\w)\w*\/(\w\w)/.exec(tail)?.slice(1);
  const [red = 0, green = 0, blue = 0] = channels?.map((hex) => Number.parseInt(hex, 16)) ?? [];
  return channels && { type: 'background', isLight: 0.3 * red + 0.6 * green + 0.1 * blue > 128 };
}
