import { Box } from 'ink';
import { memo } from 'react';
import { flipText } from '../boards/table-flip.ts';
import { Label } from '../components/label.tsx';
import { useTheme } from '../theme/use-theme.ts';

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
