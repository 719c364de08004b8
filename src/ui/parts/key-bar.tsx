import type { ReactElement } from 'react';
import type { Look } from '../look/look.ts';
import type { Binding } from '../screen.ts';
import { widthOf } from '../text.ts';
import { useLook } from './context.ts';
import { type Row, Rows } from './rows.tsx';

const CAPS: Readonly<Record<string, string>> = { enter: 'Enter', tab: 'Tab', escape: 'Esc', ' ': 'Space' };
const GAP = 2;

export const capOf = ({ cap, keys: [key = ''] }: Binding): string => cap ?? CAPS[key] ?? key;

const itemText = (look: Look, binding: Binding): string =>
  `${look.bold(capOf(binding), 'accent')} ${look.dim(binding.label ?? '')}`;

function flow(look: Look, bindings: readonly Binding[], width: number): Binding[][] {
  const lines: Binding[][] = [];
  let used = width;
  for (const binding of bindings) {
    const needed = widthOf(itemText(look, binding));
    if (used + needed > width) {
      lines.push([]);
      used = 0;
    }
    lines.at(-1)?.push(binding);
    used += needed + GAP;
  }
  return lines;
}

function rowOf(look: Look, line: readonly Binding[]): Row {
  const items = line.map((binding) => itemText(look, binding));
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
  const look = useLook();
  const shown = bindings.filter(({ label, isMinor }) => label && !isMinor);
  while (shown.length > 0 && flow(look, [...shown, ...always], width).length > height) shown.pop();
  return (
    <Rows width={width} rows={flow(look, [...shown, ...always], width).map((line) => rowOf(look, line))} />
  );
}
