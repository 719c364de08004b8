import { encode } from 'uqr';
import { expect, test } from 'vitest';
import { drawQrCode } from '../../src/ui/friend/invite-page.tsx';
import { Theme } from '../../src/ui/theme/theme.ts';

const LONGEST = `http://192.168.100.100:46000/j/${'x'.repeat(22)}`;
/** What an 80x24 window leaves for the code. */
const SPACE = { width: 43, height: 19 };

/** Whether each half of a cell looks dark. */
function halvesOf({ glyph, style, bg }, isLight) {
  const ink = style.fg ? style.fg === '#000000' : isLight;
  const paper = bg ? bg === '#000000' : Boolean(style.inverse) === isLight;
  return [glyph === '▀' ? ink : paper, glyph === '▄' ? ink : paper];
}

test.each([
  [24, false],
  [24, true],
  [1, false],
  [1, true],
])(
  'with %i bits of colour and isLight %s, the QR code is dark on light, with its margin',
  (depth, isLight) => {
    const { rows } = drawQrCode(LONGEST, new Theme({ depth, isLight }), SPACE);
    const shown = rows.flatMap((row) =>
      [0, 1].map((half) => row.map((cell) => halvesOf(cell, isLight)[half])),
    );
    const { data } = encode(LONGEST, { border: 4 });
    expect(shown.slice(0, data.length)).toEqual(data);
  },
);

test('a QR code that does not fit is left out', () => {
  expect(drawQrCode(LONGEST, new Theme({ depth: 24 }), { ...SPACE, height: 15 })).toBeUndefined();
});
