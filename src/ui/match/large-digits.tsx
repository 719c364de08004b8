import { Box } from 'ink';
import { Lines } from '../components/layout.tsx';
import type { Hue } from '../theme/palettes.ts';
import { useTheme } from '../theme/use-theme.ts';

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
