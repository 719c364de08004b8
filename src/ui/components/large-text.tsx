import { Box } from 'ink';
import { memo } from 'react';
import { useTheme } from '../app/hooks.ts';
import { flipText } from '../boards/table-flip.ts';
import type { Hue } from '../theme/palettes.ts';
import { Label, Lines } from './text.tsx';

const LINES = [
  { table: '▀█▀ ▄▀▄ █▀▄ █   █▀▀ ', flip: '█▀▀ █   █ █▀▄' },
  { table: ' █  █▀█ █▀▄ █   █▀  ', flip: '█▀  █   █ █▀ ', emoticon: '    (╯°□°)╯ ┻━┻' },
  { table: ' ▀  ▀ ▀ ▀▀  ▀▀▀ ▀▀▀ ', flip: '▀   ▀▀▀ ▀ ▀  ' },
];

export const LOGO_ROWS = LINES.length;

export const Logo = memo(function Logo() {
  const theme = useTheme();
  return (
    <Box flexDirection="column" flexShrink={0}>
      {theme.ascii ? (
        <Label>{flipText(theme)}</Label>
      ) : (
        LINES.map(({ table, flip, emoticon }) => (
          <Label key={table}>
            <Label hue="accent">{table}</Label>
            <Label hue="orange">{flip}</Label>
            <Label hue="warn">{emoticon}</Label>
          </Label>
        ))
      )}
    </Box>
  );
});

const CHARACTERS = '0123456789:.!';
// biome-ignore format: each font is a picture
const FONTS = {
  blocks: [
    '█▀█,▄█ ,▀▀█,▀▀█,█ █,█▀▀,█▀▀,▀▀█,█▀█,█▀█,▄, ,█',
    '█ █, █ ,█▀▀, ▀█,▀▀█,▀▀█,█▀█,  █,█▀█,▀▀█,▄, ,▀',
    '▀▀▀,▀▀▀,▀▀▀,▀▀▀,  ▀,▀▀▀,▀▀▀,  ▀,▀▀▀,▀▀▀, ,▀,▀',
  ].map((row) => row.split(',')),
  ascii: [
    ' _ ,   , _ , _ ,   , _ , _ , _ , _ , _ , , , ',
    '| |,  |, _|, _|,|_|,|_ ,|_ ,  |,|_|,|_|,., ,|',
    '|_|,  |,|_ , _|,  |, _|,|_|,  |,|_|, _|,.,.,.',
  ].map((row) => row.split(',')),
};

export const LARGE_DIGIT_ROWS = 3;

/** A clock's reading or an IP address, three rows high. */
export function LargeDigits({ text, hue }: { text: string; hue: Hue }) {
  const font = FONTS[useTheme().ascii ? 'ascii' : 'blocks'];
  const lines = font.map((row) => [...text].map((character) => row[CHARACTERS.indexOf(character)]).join(' '));
  return (
    <Box flexDirection="column" flexShrink={0}>
      <Lines lines={lines} hue={hue} />
    </Box>
  );
}
