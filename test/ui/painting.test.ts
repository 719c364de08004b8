import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import InkOutput from '../../node_modules/ink/build/output.js';
import { printable } from '../../src/common/text.ts';
import Output from '../../src/ui/terminal/ink-output.ts';
import sanitizeAnsi from '../../src/ui/terminal/ink-sanitize-ansi.ts';
import wrapText from '../../src/ui/terminal/ink-wrap-text.ts';
import { Painter } from '../../src/ui/terminal/painter.ts';
import { widthOf } from '../../src/ui/utils/text-width.ts';

test("the compositor lays text out as Ink's own does", () => {
  const text = fc.stringMatching(/^[a-c█ ]{1,9}(\n[a-c█]{1,9})?$/);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(10), fc.nat(4), text)), fc.nat(5), (writes, bottom) => {
      const [ours, inks] = [Output, InkOutput].map((Compositor) => {
        const output = new Compositor({ width: 20, height: 5 });
        output.clip({ y1: 0, y2: bottom });
        for (const [x, y, block] of writes)
          output.write(x, y, block, { transformers: [(line) => `\x1b[31m${line}\x1b[39m`] });
        output.unclip();
        return stripVTControlCharacters(output.get().output).replaceAll(/ +$/gm, '');
      });
      expect(ours).toBe(inks);
    }),
  );
});

test('only the lines that changed are painted', () => {
  const painter = new Painter();
  painter.paint('one\ntwo', 2, false);
  expect(painter.paint('one\ntwo', 2, false)).toBe('');
  expect(stripVTControlCharacters(painter.paint('one\nTWO', 2, false))).toBe('TWO');
});

test('after a wide character the cursor is put in its place, and ASCII keeps the width', () => {
  expect(new Painter().paint('a🔴b', 1, false)).toContain('a🔴\x1b[4Gb');
  expect(new Painter().paint('a漢▲b', 1, true)).toContain('a??^b');
});

test('any text is cut to its column, with no control character left', () => {
  const hostile = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.string({ unit: fc.constantFrom('\x1b', '[', 'm', '漢', '\n', '\x9b', '👩‍👩‍👧', 'é') }),
  );
  fc.assert(
    fc.property(hostile, fc.integer({ min: 2, max: 12 }), (text, width) => {
      const cut = wrapText(printable(text), width, 'truncate');
      expect(widthOf(cut)).toBeLessThanOrEqual(width);
      expect(cut).not.toMatch(/\p{Cc}/u);
    }),
    { numRuns: 500 },
  );
});

test('the sanitizer keeps style codes, and disarms every other sequence', () => {
  expect(sanitizeAnsi('\x1b[1;31ma\x1b[2J\x1b]0;b\x9b2J')).toBe('\x1b[1;31ma[2J]0;b2J');
});
