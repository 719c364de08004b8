import { Text } from 'ink';
import type { ReactElement } from 'react';
import type { MouseInput } from '../terminal/keys.ts';
import { padEnd, widthOf } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import { Touchable } from './touchable.tsx';

/** One styled line, which may answer a click at one of its columns. */
export type Row = string | { readonly text: string; onClick(x: number): void };

interface RowsProps {
  readonly rows: readonly Row[];
  readonly width: number;
  onScroll?(steps: number): void;
}

/** Lines of exactly one width. What is too long is cut, never wrapped, so no text can move the layout. */
export function Rows({ rows, width, onScroll }: RowsProps): ReactElement {
  const onMouse = ({ action, x, y }: MouseInput) => {
    const row = rows[y];
    if (action === 'click' && typeof row === 'object') row.onClick(x);
    if (action === 'wheel-up' || action === 'wheel-down') onScroll?.(action === 'wheel-up' ? -1 : 1);
  };
  return (
    <Touchable onMouse={onMouse}>
      <Text>{rows.map((row) => padEnd(typeof row === 'string' ? row : row.text, width)).join('\n')}</Text>
    </Touchable>
  );
}

/** A section's name on a rule, with an aside at the right. */
export function heading(theme: Theme, name: string, width: number, aside = ''): string {
  const right = aside && ` ${theme.dim(aside)}`;
  const rule = '─'.repeat(Math.max(0, width - widthOf(name) - widthOf(right) - 1));
  return `${theme.bold(name)} ${theme.tint('faint', rule)}${right}`;
}

/** The left margin of a list's row. */
export const pointer = (theme: Theme, isChosen: boolean): string =>
  isChosen ? theme.bold('▸ ', 'accent') : '  ';
