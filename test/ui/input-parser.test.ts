import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputParser } from '../../src/ui/terminal/input-parser.ts';

const key = (name) => ({ type: 'key', key: name });
const mouse = (action) => ({ type: 'mouse', action, x: 11, y: 4 });

const SAMPLES = [
  ['j', [key('j')]],
  ['é', [key('é')]],
  ['\t', [key('tab')]],
  ['\x7f', [key('backspace')]],
  ['\x03', [key('ctrl-c')]],
  ['\x1b[A', [key('up')]],
  ['\x1bOD', [key('left')]],
  ['\x1b[1;5C', [key('right')]],
  ['\x1b[4~', [key('end')]],
  ['\x1b[15~', []],
  ['\x1bq', [key('escape'), key('q')]],
  ['\x1b[<0;12;5M\x1b[<0;12;5m', [mouse('click')]],
  ['\x1b[<35;12;5M', [mouse('move')]],
  ['\x1b[<65;12;5M', [mouse('wheel-down')]],
  ['\x1b[200~q\x1b[A\x1b[201~', [{ type: 'paste', text: 'q\x1b[A', keys: [] }]],
  ['\x1b]11;rgb:ffff/ffff/f0f0\x07', [{ type: 'background', isLight: true }]],
  ['\x1b]11;rgb:10/10/20\x1b\\', [{ type: 'background', isLight: false }]],
];

test('any run of inputs is read the same, however it is split', () => {
  const run = fc.array(fc.constantFrom(...SAMPLES), { minLength: 1 });
  fc.assert(
    fc.property(run, fc.integer({ min: 1, max: 12 }), (samples, size) => {
      const text = samples.map(([sent]) => sent).join('');
      const parser = new InputParser();
      const inputs = [];
      for (let at = 0; at < text.length; at += size) inputs.push(...parser.push(text.slice(at, at + size)));
      expect(inputs).toEqual(samples.flatMap(([, meant]) => meant));
    }),
    { numRuns: 300 },
  );
});

test('a lone escape is a key once nothing follows it', () => {
  const parser = new InputParser();
  expect(parser.push('\x1b')).toEqual([]);
  expect(parser.flush()).toEqual([key('escape')]);
});

test('a line that comes at once may be a paste or fast keys', () => {
  expect(new InputParser().push('e2\r\n')).toEqual([
    { type: 'paste', text: 'e2\r\n', keys: ['e', '2', 'enter'] },
  ]);
});
