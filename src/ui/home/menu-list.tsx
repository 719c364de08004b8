import { Box } from 'ink';
import { memo } from 'react';
import { useStore } from '../app/hooks.ts';
import { MouseArea } from '../components/mouse-area.tsx';
import { Heading, Label, Lines, POINTER_WIDTH, Pointer, Row } from '../components/text.tsx';
import type { Size } from '../utils/geometry.ts';
import { visibleItems } from '../utils/lists.ts';
import { wrapPrintable } from '../utils/text-width.ts';
import type { HomeEntry } from './home-entry.ts';
import type { HomeStore } from './home-store.ts';

export const MENU_WIDTH = 26;

const selectMenu = ({ entries, group, continues, form, focused }: HomeStore) => ({
  entries,
  group,
  // The unfinished game is found after the first frame. Its row is kept free, so that nothing shifts under the mouse.
  hasTopRow: Boolean(group) || !continues,
  selected: form.entry,
  isFocused: !focused,
});

/** The listed entries, with blank lines between them if there is space. Above those of a group is the way back. */
export function MenuList({ home, height }: { home: HomeStore; height: number }) {
  const { entries, group, hasTopRow, selected, isFocused } = useStore(home, selectMenu);
  const rows = hasTopRow ? [undefined, ...entries] : entries;
  const rowHeight = 2 * rows.length - 1 <= height ? 2 : 1;
  const visible = visibleItems(rows, rows.indexOf(selected), height);
  const clickAt = (y: number) => {
    const row = visible[y / rowHeight];
    if (!row) return;
    const [, entry] = row;
    if (!entry) group && home.closeGroup();
    else if (entry === selected && isFocused) home.confirm();
    else home.select(entry);
  };
  return (
    <MouseArea
      width={MENU_WIDTH}
      rowGap={rowHeight - 1}
      onClick={({ y }) => clickAt(y)}
      onScroll={(steps) => home.moveCursor(steps)}
    >
      {visible.map(([index, entry]) =>
        entry ? (
          <EntryRow
            key={index}
            entry={entry}
            hasMoreBelow={index === visible.at(-1)?.[0] && index < rows.length - 1}
            isSelected={entry === selected}
            hasCursor={entry === selected && isFocused}
          />
        ) : (
          <Row key={index}>{group && <Label hue="dim">‹ {group.name}</Label>}</Row>
        ),
      )}
    </MouseArea>
  );
}

interface EntryRowProps {
  readonly entry: HomeEntry;
  readonly hasMoreBelow: boolean;
  readonly isSelected: boolean;
  readonly hasCursor: boolean;
}

const EntryRow = memo(function EntryRow({ entry, hasMoreBelow, isSelected, hasCursor }: EntryRowProps) {
  const { icon, name } = entry;
  return (
    <Label>
      <Pointer isOn={hasCursor} />
      {icon && <Label hue={icon.hue}>{icon.glyph} </Label>}
      <Label hue={isSelected && 'accent'} bold={isSelected}>
        {name}
      </Label>
      {hasMoreBelow && <Label hue="dim"> ↓</Label>}
    </Label>
  );
});

/** What a group holds, in the place of a form: its entries with their descriptions, or else in two columns. */
export function GroupContents({ home, group, width, height }: { home: HomeStore; group: HomeEntry } & Size) {
  const { name, description, entries = [] } = group;
  const introduction = wrapPrintable(description, width);
  const room = height - introduction.length - 2;
  const items = entries.map((entry) => ({
    entry,
    lines: wrapPrintable(entry.description, width - POINTER_WIDTH),
  }));
  const describedRows = items.reduce((rows, { lines }) => rows + 1 + lines.length, 0);
  const isDescribed = describedRows <= room;
  const columnWidth = isDescribed ? width : Math.floor(width / 2);
  return (
    <Box flexDirection="column" flexShrink={0}>
      <Heading title={name} width={width} />
      <Lines lines={introduction} />
      <Box marginTop={1} flexWrap="wrap" rowGap={describedRows + entries.length - 1 <= room ? 1 : 0}>
        {items.map(({ entry, lines }) => (
          <MouseArea
            key={entry.name}
            width={columnWidth}
            paddingLeft={POINTER_WIDTH}
            onClick={() => home.open(group, entry)}
          >
            <Label hue={group.icon?.hue}>{entry.name}</Label>
            {isDescribed && <Lines lines={lines} hue="dim" />}
          </MouseArea>
        ))}
      </Box>
    </Box>
  );
}
