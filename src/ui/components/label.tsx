import { Text } from 'ink';
import { Children, type ReactNode } from 'react';
import { printable } from '../../common/text.ts';
import type { Hue } from '../theme/palettes.ts';
import { useTheme } from '../theme/use-theme.ts';

export interface LabelProps {
  readonly hue?: Hue | false;
  readonly bold?: boolean;
  readonly inverse?: boolean;
  readonly children?: ReactNode;
}

function printableChildren(children: ReactNode): ReactNode {
  if (typeof children === 'string') return printable(children);
  return Array.isArray(children) ? Children.map(children, printableChildren) : children;
}

/**
 * One line of text in a colour of the theme. It is cut where it does not fit, and control characters are shown as
 * escapes, so other people's text can neither move the layout nor command the terminal. Labels can be nested.
 */
export function Label({ hue, bold, inverse, children }: LabelProps) {
  const theme = useTheme();
  const color = hue ? theme.textColour(hue) : undefined;
  const isDimmed = hue && !inverse ? theme.style(hue).dim : false;
  return (
    <Text color={color} dimColor={isDimmed} bold={bold} inverse={inverse} wrap="truncate">
      {printableChildren(children)}
    </Text>
  );
}
