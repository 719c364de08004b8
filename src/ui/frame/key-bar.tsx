import { Box } from 'ink';
import { memo } from 'react';
import { useAppState, useKeys } from '../app/hooks.ts';
import { MouseArea } from '../components/mouse-area.tsx';
import { Label, Row } from '../components/text.tsx';
import { clickedKey, type KeyHint } from '../input/key-map.ts';
import type { Size } from '../utils/geometry.ts';
import { widthOf } from '../utils/text-width.ts';

const GAP = 2;
/** A key bar of fewer cells than this keeps only one way out: Esc if it is there, and otherwise q. */
const PINS_BOTH_EXITS_FROM_CELLS = 76;

function intoRows(hints: readonly KeyHint[], width: number): KeyHint[][] {
  const rows: KeyHint[][] = [];
  let used = width;
  for (const hint of hints) {
    const needed = widthOf(`${hint.keysText} ${hint.label}`);
    if (used + needed > width) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)?.push(hint);
    used += needed + GAP;
  }
  return rows;
}

const hasEscape = (hints: readonly KeyHint[]): boolean =>
  hints.some(({ isPinned, key }) => isPinned && key === 'escape');

/** Drops the last hints that are not pinned until the rest fit. */
function hintsThatFit(hints: readonly KeyHint[], size: Size): readonly KeyHint[] {
  const canDropQuit = size.width * size.height < PINS_BOTH_EXITS_FROM_CELLS && hasEscape(hints);
  const last = hints.findLastIndex(({ isPinned, key }) => !isPinned || (key === 'q' && canDropQuit));
  const fits = last < 0 || intoRows(hints, size.width).length <= size.height;
  return fits ? hints : hintsThatFit(hints.toSpliced(last, 1), size);
}

/** Where Esc is there, q gets no row of its own. Otherwise the pinned hints at the end wrap together. */
function layOutHints(all: readonly KeyHint[], size: Size): KeyHint[][] {
  const hints = hintsThatFit(all, size);
  const rows = intoRows(hints, size.width);
  const lastRow = rows.at(-1) ?? [];
  if (rows.length < 2 || !lastRow.every(({ isPinned }) => isPinned)) return rows;
  if (lastRow.every(({ key }) => key === 'q') && hasEscape(hints)) return rows.slice(0, -1);
  const firstPinned = hints.findLastIndex(({ isPinned }) => !isPinned) + 1;
  const parted = [hints.slice(0, firstPinned), hints.slice(firstPinned)].flatMap((part) =>
    intoRows(part, size.width),
  );
  return parted.length === rows.length ? parted : rows;
}

interface KeyBarProps extends Size {
  readonly hints: readonly KeyHint[];
  onPress(key: string): void;
}

export function KeyBar({ hints, width, height, onPress }: KeyBarProps) {
  const press = (key: string | undefined) => key && onPress(key);
  return (
    <Box height={height} flexShrink={0} flexDirection="column">
      {[...layOutHints(hints, { width, height }).entries()].map(([number, row]) => (
        <Row key={number} gap={GAP}>
          {row.map((hint) => (
            <MouseArea key={`${hint.keysText} ${hint.label}`} onClick={({ x }) => press(clickedKey(hint, x))}>
              <Label>
                <Label hue="accent" bold>
                  {hint.keysText}
                </Label>{' '}
                <Label hue="dim">{hint.label}</Label>
              </Label>
            </MouseArea>
          ))}
        </Row>
      ))}
    </Box>
  );
}

/** The key bar of the keys that work now. */
export const ActiveKeyBar = memo(function ActiveKeyBar(size: Size) {
  const { keys } = useAppState();
  const hints = useKeys('key bar');
  return <KeyBar hints={hints} onPress={(key) => keys.runBinding(key)} {...size} />;
});
