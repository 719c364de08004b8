// Finds where each key or escape sequence ends. The text has one character for each byte, as in Latin-1, because
// an old mouse report is not UTF-8.

export const ESC = '\x1b';
export const PASTE_START = `${ESC}[200~`;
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
