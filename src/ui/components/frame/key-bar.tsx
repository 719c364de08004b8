import { Box } from 'ink';
import { memo } from 'react';
import { useAppState } from '../../hooks/use-app-state.ts';
import { useStore } from '../../hooks/use-store.ts';
import { clickedKey, type KeyHint } from '../../stores/key-registry.ts';
import type { Size } from '../../utils/geometry.ts';
import { widthOf } from '../../utils/text-width.ts';
import { Label } from '../label.tsx';
import { MouseArea } from '../mouse-area.tsx';

const GAP = 2;
/** A key bar of fewer cells than this keeps only one way out: Esc if it is there, and otherwise q. */
const PINS_BOTH_EXITS_FROM_CELLS = 76;

function rowsNeeded(hints: readonly KeyHint[], width: number): number {
  let [rows, used] = [0, width];
  for (const { keysText, label } of hints) {
    const needed = widthOf(`${keysText} ${label}`);
    if (used + needed > width) [rows, used] = [rows + 1, 0];
    used += needed + GAP;
  }
  return rows;
}

/** Drops the last hints that are not pinned until the rest fit. */
function hintsThatFit(hints: readonly KeyHint[], size: Size): readonly KeyHint[] {
  const canDropQuit =
    size.width * size.height < PINS_BOTH_EXITS_FROM_CELLS &&
    hints.some(({ isPinned, key }) => isPinned && key === 'escape');
  const last = hints.findLastIndex(({ isPinned, key }) => !isPinned || (key === 'q' && canDropQuit));
  const fits = last < 0 || rowsNeeded(hints, size.width) <= size.height;
  return fits ? hints : hintsThatFit(hints.toSpliced(last, 1), size);
}

interface KeyBarProps extends Size {
  readonly hints: readonly KeyHint[];
  onPress(key: string): void;
}

export function KeyBar({ hints, width, height, onPress }: KeyBarProps) {
  const press = (key: string | undefined) => key && onPress(key);
  return (
    <Box height={height} flexShrink={0} flexWrap="wrap" columnGap={GAP} alignItems="flex-start">
      {hintsThatFit(hints, { width, height }).map((hint) => (
        <MouseArea key={`${hint.keysText} ${hint.label}`} onClick={({ x }) => press(clickedKey(hint, x))}>
          <Label>
            <Label hue="accent" bold>
              {hint.keysText}
            </Label>{' '}
            <Label hue="dim">{hint.label}</Label>
          </Label>
        </MouseArea>
      ))}
    </Box>
  );
}

/** The key bar of the keys that components have declared. */
export const ActiveKeyBar = memo(function ActiveKeyBar(size: Size) {
  const { keys } = useAppState();
  const hints = useStore(keys, (registry) => registry.keyBarHints);
  return <KeyBar hints={hints} onPress={(key) => keys.runBinding(key)} {...size} />;
});
