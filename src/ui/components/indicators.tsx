import type { SideStyle } from '../boards/game-view.ts';
import type { Hue } from '../theme/palettes.ts';
import { clamp } from '../utils/geometry.ts';
import { Label } from './label.tsx';

/** A word on a coloured background. */
export function Badge({ hue, children }: { hue: Hue; children: string }) {
  return <Label hue={hue} bold inverse>{` ${children} `}</Label>;
}

/** A bar that is filled to `share`, from 0 to 1. */
export function Meter({ share, width, hue }: { share: number; width: number; hue: Hue }) {
  const filled = clamp(Math.round(share * width), 0, width);
  return (
    <Label>
      <Label hue={hue}>{'━'.repeat(filled)}</Label>
      <Label hue="faint">{'─'.repeat(Math.max(0, width - filled))}</Label>
    </Label>
  );
}

export const POINTER_WIDTH = 2;

/** The left margin of a row in a list. */
export function Pointer({ isOn }: { isOn: boolean }) {
  return isOn ? (
    <Label hue="accent" bold>
      {'▸ '}
    </Label>
  ) : (
    <Label>{'  '}</Label>
  );
}

export function SideSymbol({ side }: { side: SideStyle }) {
  return (
    <Label hue={side.hue} bold>
      {side.symbol}
    </Label>
  );
}
