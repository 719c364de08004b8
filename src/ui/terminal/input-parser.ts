import type { Point } from '../utils/geometry.ts';

export interface MouseInput extends Point {
  readonly type: 'mouse';
  readonly action: 'move' | 'click' | 'wheel-up' | 'wheel-down';
}

export type Input =
  /** One character, or a name such as `up`, `enter` or `ctrl-c`. */
  | { readonly type: 'key'; readonly key: string }
  /** `keys` is the same text as keys, in case it was only typed fast. It is empty if the terminal marked a paste. */
  | { readonly type: 'paste'; readonly text: string; readonly keys: readonly string[] }
  | { readonly type: 'background'; readonly isLight: boolean }
  | MouseInput;

const ESC = '\x1b';
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;
const MAX_PASTE = 65_536;

const CONTROLS: Readonly<Record<string, string>> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\x7f': 'backspace',
  '\b': 'backspace',
};

/** By the final letter of a sequence, or by its number where it ends in a tilde. */
const SEQUENCES: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  H: 'home',
  F: 'end',
  M: 'enter',
  Z: 'shift-tab',
  1: 'home',
  7: 'home',
  4: 'end',
  8: 'end',
  3: 'backspace',
  5: 'page-up',
  6: 'page-down',
};

// These match what follows the escape character.
const MOUSE = /^\[<(\d+);(\d+);(\d+)([Mm])/;
const KEY_SEQUENCE = /^(?:\[[<=>?]?(\d*)[\d;:]*|O)([@-~])/;
const COMMAND_REPLY = new RegExp(`^\\](\\d+;[ -~]*)(?:\x07|${ESC}\\\\)`);
const UNFINISHED = new RegExp(`^(?:\\[[<=>?\\d;:]*|O|\\](?:\\d[ -~]*${ESC}?)?)?$`);
/** A whole line in one read, which may be a paste that the terminal did not mark. */
const BURST = /^[a-z\d][a-z\d \t,.\r\n]*[\r\n]$/i;

function keyOf(character: string): string {
  const code = character.charCodeAt(0);
  return CONTROLS[character] ?? (code < 32 ? `ctrl-${String.fromCharCode(code + 96)}` : character);
}

function mouseInput([, code, column, row, ending]: RegExpExecArray): MouseInput | undefined {
  const button = Number(code) & 3;
  const at = { type: 'mouse', x: Number(column) - 1, y: Number(row) - 1 } as const;
  if (Number(code) & 64)
    return button < 2 ? { ...at, action: button === 0 ? 'wheel-up' : 'wheel-down' } : undefined;
  if (Number(code) & 32) return { ...at, action: 'move' };
  return ending === 'M' && button === 0 ? { ...at, action: 'click' } : undefined;
}

function backgroundInput(reply: string): Input | undefined {
  const channels = /^11;rgba?:(\w\w)\w*\/(\w\w)\w*\/(\w\w)/.exec(reply)?.slice(1);
  const [red = 0, green = 0, blue = 0] = channels?.map((hex) => Number.parseInt(hex, 16)) ?? [];
  return channels && { type: 'background', isLight: 0.3 * red + 0.6 * green + 0.1 * blue > 128 };
}

/** Turns what a terminal sends into inputs, however it is split into reads. */
export class InputParser {
  private rest = '';

  /** Whether an unfinished sequence is buffered. It may turn out to be the Escape key. */
  get isWaiting(): boolean {
    return this.rest !== '';
  }

  get isInPaste(): boolean {
    return this.rest.startsWith(PASTE_START);
  }

  push(chunk: string): Input[] {
    if (this.rest === '' && BURST.test(chunk))
      return [{ type: 'paste', text: chunk, keys: [...chunk.replaceAll('\r\n', '\r')].map(keyOf) }];
    const inputs: Input[] = [];
    this.rest += chunk;
    while (this.rest !== '') {
      const [length, input] = this.next();
      if (length === 0) break;
      this.rest = this.rest.slice(length);
      if (input) inputs.push(input);
    }
    return inputs;
  }

  /** Call it when nothing more has come for a while. It gives what the buffered text means alone. */
  flush(): Input[] {
    const { rest, isInPaste } = this;
    this.rest = '';
    if (isInPaste) return [{ type: 'paste', text: rest.slice(PASTE_START.length, MAX_PASTE), keys: [] }];
    return rest === ESC ? [{ type: 'key', key: 'escape' }] : [];
  }

  /** The next input and how many characters it takes. A length of 0 means that it is incomplete. */
  private next(): [number, Input?] {
    const { rest } = this;
    const [character = ''] = rest;
    if (rest.startsWith('\r\n')) return [2, { type: 'key', key: 'enter' }];
    if (character !== ESC) return [character.length, { type: 'key', key: keyOf(character) }];
    if (this.isInPaste) {
      const end = rest.indexOf(PASTE_END);
      const text = rest.slice(PASTE_START.length, Math.min(end, MAX_PASTE));
      return end < 0 ? [0] : [end + PASTE_END.length, { type: 'paste', text, keys: [] }];
    }
    const tail = rest.slice(1);
    const mouse = MOUSE.exec(tail);
    if (mouse) return [1 + mouse[0].length, mouseInput(mouse)];
    const reply = COMMAND_REPLY.exec(tail);
    if (reply) return [1 + reply[0].length, backgroundInput(reply[1] ?? '')];
    const [sequence, number = '', letter = ''] = KEY_SEQUENCE.exec(tail) ?? [];
    const key = SEQUENCES[letter === '~' ? number : letter];
    if (sequence) return [1 + sequence.length, key ? { type: 'key', key } : undefined];
    return UNFINISHED.test(tail) ? [0] : [1, { type: 'key', key: 'escape' }];
  }
}
