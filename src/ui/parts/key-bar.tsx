import type { ReactElement } from 'react';
import type { Binding } from '../screen.ts';
import { widthOf } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import { useTheme } from './context.ts';
import { type Row, Rows } from './rows.tsx';

const CAPS: Readonly<Record<string, string>> = { enter: 'Enter', tab: 'Tab', escape: 'Esc', ' ': 'Space' };
const GAP = 2;

export const capOf = ({ cap, keys: [key = ''] }: Binding): string => cap ?? CAPS[key] ?? key;

const itemText = (theme: Theme, binding: Binding): string =>
  `${theme.bold(capOf(binding), 'accent')} ${theme.dim(binding.label ?? '')}`;

function flow(theme: Theme, bindings: readonly Binding[], width: number): Binding[][] {
  const lines: Binding[][] = [];
  let used = width;
  for (const binding of bindings) {
    const needed = widthOf(itemText(theme, binding));
    if (used + needed > width) {
      lines.push([]);
      used = 0;
    }
    lines.at(-1)?.push(binding);
    used += needed + GAP;
  }
  return lines;
}

function rowOf(theme: Theme, line: readonly Binding[]): Row {
  const items = line.map((binding) => itemText(theme, binding));
  return {
    text: items.join(' '.repeat(GAP)),
    onClick(x) {
      let end = 0;
      const binding = line.find((_, index) => {
        end += widthOf(items[index] ?? '') + GAP;
        return x < end;
      });
      // A cap stands for several keys, and a click does not say which is meant.
      if (binding && !binding.cap) binding.run(binding.keys[0] ?? '');
    },
  };
}

interface KeyBarProps {
  readonly bindings: readonly Binding[];
  /** These stay when there is no room for all. */
  readonly always: readonly Binding[];
  readonly width: number;
  readonly height: number;
}

export function KeyBar({ bindings, always, width, height }: KeyBarProps): ReactElement {
  const theme = useTheme();
  const shown = bindings.filter(({ label, isMinor }) => label && !isMinor);
  while (shown.length > 0 && flow(theme, [...shown, ...always], width).length > height) shown.pop();
  return (
    <Rows width={width} rows={flow(theme, [...shown, ...always], width).map((line) => rowOf(theme, line))} />
  );
}
