import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { printable } from '../../common/printable.ts';
import type { Binding, Message, Screen, Size } from '../screen.ts';
import { padEnd, sentence, spread, wrap } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import { useTheme } from './context.ts';
import { KeyBar } from './key-bar.tsx';
import { Rows } from './rows.tsx';

/** One row under 80x24 is allowed for, since tmux takes one for its own status line. */
const LEAST: Size = { width: 78, height: 23 };
const ONE_KEY_ROW_FROM = 150;
const MAX_STATUS_ROWS = 3;

interface FrameProps {
  readonly screen: Screen;
  readonly size: Size;
  readonly status: Message | undefined;
  readonly bindings: readonly Binding[];
  readonly always: readonly Binding[];
}

function statusRows(theme: Theme, { text, tone }: Message, width: number): string[] {
  return wrap(sentence(printable(text)), width - (tone === 'alarm' ? 2 : 0))
    .slice(0, MAX_STATUS_ROWS)
    .map((line) => {
      if (tone === 'alarm') return theme.badge('bad', padEnd(line, width - 2));
      return tone ? theme.bold(line, tone) : line;
    });
}

/** What every screen has: the title bar, the body, the status line and the keys. */
export function Frame({ screen, size, status, bindings, always }: FrameProps): ReactElement {
  const theme = useTheme();
  const width = Math.max(4, size.width - 2);
  const lines = statusRows(theme, status ?? { text: '' }, width);
  if (size.width < LEAST.width || size.height < LEAST.height) {
    return (
      <Box flexDirection="column" paddingX={1}>
        <Text>{`tableflip needs 80x24, and this window is ${size.width}x${size.height}. The game goes on.`}</Text>
        <Rows width={width} rows={['', ...lines]} />
      </Box>
    );
  }
  const keyRows = size.width >= ONE_KEY_ROW_FROM || size.height < 24 ? 1 : 2;
  const { left, right = '' } = screen.title(theme);
  return (
    <Box flexDirection="column" width={size.width} height={size.height} paddingX={1}>
      <Rows width={width} rows={[spread(`${theme.badge('accent', 'tableflip')} ${left}`, right, width)]} />
      <Box flexGrow={1} flexBasis={0} overflowY="hidden" alignItems="flex-start">
        {screen.body({ width, height: size.height - keyRows - 2 })}
      </Box>
      <Rows width={width} rows={lines} />
      <Box height={keyRows} flexShrink={0}>
        <KeyBar bindings={bindings} always={always} width={width} height={keyRows} />
      </Box>
    </Box>
  );
}
