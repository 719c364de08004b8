import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ESCAPE_WAIT_MS, GIVE_UP_MS, InputParser } from '../../src/ui/terminal/input-parser.ts';

const key = (name) => ({ type: 'key', key: name });
const mouse = (action, x = 11) => ({ type: 'mouse', action, x, y: 4 });
const paste = (text) => ({ type: 'paste', text, keys: [] });

const KEYS = [
  ['j', [key('j')]],
  ['é', [key('é')]],
  ['й', [key('й')]],
  ['😀', [key('😀')]],
  ['\t', [key('tab')]],
  ['\x7f', [key('backspace')]],
  ['\x03', [key('ctrl-c')]],
  [Buffer.from([0xff]), []],
];

const SEQUENCES = [
  ['\x1b[A', [key('up')]],
  ['\x1b[C', [key('right')]],
  ['\x1bOD', [key('left')]],
  ['\x1b[1;5C', [key('right')]],
  ['\x1b[4~', [key('end')]],
  ['\x1b[Z', [key('shift-tab')]],
  ['\x1bOt', [key('4')]],
  ['\x1bOM', [key('enter')]],
  ['\x1b[15~', []],
  ['\x1bO1;2P', []],
  ['\x1b[[A', []],
  ['\x1b[3$', []],
  ['\x1b[?62;4c', []],
  ['\x1b[?2026;2$y', []],
  ['\x1b[27;5;13~', []],
  ['\x1b[13u', [key('enter')]],
  ['\x1b[13;1:3u', []],
  ['\x1b[1;1:3C', []],
  ['\x1b[99;5u', [key('ctrl-c')]],
  ['\x1b[115;3u', []],
  ['\x1b[57403u', [key('4')]],
  ['\x1b[I', [{ type: 'focus', hasFocus: true }]],
  ['\x1b[O', [{ type: 'focus', hasFocus: false }]],
  ['\x1b[1;4R', [{ type: 'cursor', x: 3 }]],
  ['\x1b[<0;12;5M', [mouse('click')]],
  ['\x1b[<0;12;5m', []],
  ['\x1b[<2;12;5M', []],
  ['\x1b[<4;12;5M', []],
  ['\x1b[<128;12;5M', []],
  ['\x1b[<32;12;5M', [mouse('move')]],
  ['\x1b[<35;12;5M', [mouse('move')]],
  ['\x1b[<65;12;5M', [mouse('wheel-down')]],
  ['\x1b[32;12;5M', [mouse('click')]],
  ['\x1b[35;12;5M', []],
  ['\x1b[MC,%', [mouse('move')]],
  ['\x1b[M ,%', [mouse('click')]],
  ['\x1b[M#,%', []],
  [Buffer.from('\x1b[M \xc8%', 'latin1'), [mouse('click', 167)]],
  ['\x1b[200~é q\r\x1b[A\x1b[201~', [paste('é q\r\x1b[A')]],
  ['\x1b]11;rgb:ffff/ffff/f0f0\x07', [{ type: 'background', isLight: true }]],
  ['\x1b]11;rgb:10/10/20\x1b\\', [{ type: 'background', isLight: false }]],
  ['\x1bP>|XTerm(390) s\x1b\\', []],
  ['\x1b_Gi=1;OK\x1b\\', []],
];

/** Reads chunks that each come after a delay, on a clock of its own, and flushes when the real timer would. */
function read(...chunks) {
  let now = 0;
  const parser = new InputParser(() => now);
  const inputs = chunks.flatMap(([delayMs, chunk]) => {
    const flushed = delayMs >= ESCAPE_WAIT_MS ? parser.flush() : [];
    now += delayMs;
    return [...flushed, ...parser.push(chunk)];
  });
  return [...inputs, ...parser.flush()];
}

/** Cuts the bytes into chunks of these sizes, and gives each its delay. */
function split(bytes, cuts) {
  const chunks = [];
  for (let at = 0; at < bytes.length; ) {
    const [size, delayMs] = cuts[chunks.length % cuts.length];
    chunks.push([delayMs, bytes.subarray(at, at + size)]);
    at += size;
  }
  return chunks;
}

const cutsOf = (maxDelayMs) =>
  fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 0, max: maxDelayMs })), {
    minLength: 1,
  });

test('any run of inputs is read the same, however it is split and delayed between other bytes than an escape', () => {
  const run = fc.array(fc.constantFrom(...KEYS, ...SEQUENCES), { minLength: 1 });
  fc.assert(
    fc.property(run, cutsOf(GIVE_UP_MS), (samples, cuts) => {
      const chunks = split(Buffer.concat(samples.map(([sent]) => Buffer.from(sent))), cuts);
      const timed = chunks.map(([delayMs, chunk], index) => [
        chunks[index - 1]?.[1].at(-1) === 0x1b ? delayMs % ESCAPE_WAIT_MS : delayMs,
        chunk,
      ]);
      expect(read(...timed)).toEqual(samples.flatMap(([, meant]) => meant));
    }),
    { numRuns: 2000 },
  );
});

test('the rest of a sequence is dropped if it comes after its escape has counted as a key', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...SEQUENCES),
      fc.integer({ min: ESCAPE_WAIT_MS, max: 60_000 }),
      cutsOf(ESCAPE_WAIT_MS - 1),
      ([sent], delayMs, cuts) => {
        const [[, first], ...later] = split(Buffer.from(sent).subarray(1), cuts);
        expect(read([0, '\x1b'], [delayMs, first], ...later, [0, 'j'])).toEqual([key('escape'), key('j')]);
      },
    ),
    { numRuns: 1000 },
  );
});

test.each(SEQUENCES)('%j is read whole with a minute between its halves', (sent, meant) => {
  const bytes = Buffer.from(sent);
  for (let at = 2; at < bytes.length; at++)
    expect(read([0, bytes.subarray(0, at)], [60_000, bytes.subarray(at)])).toEqual(meant);
});

test('no bytes leave the parser deaf to a person', () => {
  const byte = fc.oneof(
    fc.constantFrom(...Buffer.from('\x1b\x1b[]OPM20~;')),
    fc.integer({ min: 0, max: 255 }),
  );
  fc.assert(
    fc.property(fc.array(byte), (bytes) => {
      const inputs = read([0, Buffer.from(bytes)], ...Array(4).fill([GIVE_UP_MS + 1, 'j']));
      expect(inputs.at(-1)).toEqual(key('j'));
    }),
    { numRuns: 1000 },
  );
});

test.each([
  [
    'an escape, 60 ms, [C',
    [
      [0, '\x1b'],
      [60, '[C'],
    ],
    ['right'],
  ],
  ['a lone escape', [[0, '\x1b']], ['escape']],
  [
    'Escape and then a key',
    [
      [0, '\x1b'],
      [40, 'q'],
    ],
    ['escape', 'q'],
  ],
  [
    'Escape and later [',
    [
      [0, '\x1b'],
      [400, '['],
      [400, 'v'],
    ],
    ['escape', '[', 'v'],
  ],
  ['Escape twice', [[0, '\x1b\x1b']], ['escape', 'escape']],
  ['Alt with a letter, Enter or an arrow', [[0, '\x1bq\x1b\r\x1bй\x1b\x1b[D']], []],
  [
    'a line break in two reads',
    [
      [0, '\r'],
      [5, '\n'],
    ],
    ['enter'],
  ],
  [
    'Ctrl-C in a paste that never ends',
    [
      [0, '\x1b[200~e2'],
      [10, '\x03'],
    ],
    ['ctrl-c'],
  ],
])('%s', (_, chunks, keys) => {
  expect(read(...chunks)).toEqual(keys.map(key));
});

test('a paste past the limit is cut, and none of it becomes keys', () => {
  const chunks = Array(80).fill([0, 'x'.repeat(4096)]);
  expect(read([0, '\x1b[200~'], ...chunks, [0, '\x1b[20'], [0, '1~j'])).toEqual([
    paste('x'.repeat(65_536)),
    key('j'),
  ]);
});

test('a line that comes at once may be a paste or fast keys', () => {
  expect(read([0, 'e2\r\n'])).toEqual([{ type: 'paste', text: 'e2\r\n', keys: ['e', '2', 'enter'] }]);
});
