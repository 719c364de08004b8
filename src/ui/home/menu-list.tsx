import { memo } from 'react';
import { MouseArea } from '../components/mouse-area.tsx';
import { Label, Pointer, Row } from '../components/text.tsx';
import { visibleItems } from '../utils/lists.ts';
import type { HomeEntry, MenuGroup } from './home-entry.ts';
import { isPlaceholder } from './menu.ts';

export const MENU_WIDTH = 23;

interface MenuListProps {
  readonly groups: readonly MenuGroup[];
  readonly selected: HomeEntry;
  /** False while the cursor is in the form. */
  readonly isFocused: boolean;
  readonly height: number;
  onClick(entry: HomeEntry): void;
  onScroll(rows: number): void;
}

/** The entries under the names of their groups, with a blank line between groups if there is space. */
export function MenuList({ groups, selected, isFocused, height, onClick, onScroll }: MenuListProps) {
  const hasGaps = groups.reduce((rows, { entries }) => rows + entries.length + 2, 0) <= height;
  const lines = groups.flatMap(({ name, entries }, index) => [
    ...(hasGaps && index > 0 ? [''] : []),
    name,
    ...entries,
  ]);
  const visible = visibleItems(lines, lines.indexOf(selected), height);
  const clickAt = (y: number) => {
    const line = visible[y]?.[1];
    if (typeof line === 'object') onClick(line);
  };
  return (
    <MouseArea width={MENU_WIDTH} onClick={({ y }) => clickAt(y)} onScroll={onScroll}>
      {visible.map(([index, line]) =>
        typeof line === 'string' ? (
          <GroupRow key={index} name={line} />
        ) : (
          <EntryRow
            key={index}
            name={line.name}
            isDim={isPlaceholder(line)}
            hasMoreBelow={index === visible.at(-1)?.[0] && index < lines.length - 1}
            isSelected={line === selected}
            hasCursor={line === selected && isFocused}
          />
        ),
      )}
    </MouseArea>
  );
}

const GroupRow = memo(function GroupRow({ name }: { name: string }) {
  return name ? <Label hue="dim">{name}</Label> : <Row />;
});

interface EntryRowProps {
  readonly name: string;
  readonly isDim: boolean;
  readonly hasMoreBelow: boolean;
  readonly isSelected: boolean;
  readonly hasCursor: boolean;
}

const EntryRow = memo(function EntryRow(props: EntryRowProps) {
  return (
    <Label>
      <Pointer isOn={props.hasCursor} />
      <Label hue={props.isSelected ? 'accent' : props.isDim && 'faint'} bold={props.isSelected}>
        {props.name}
      </Label>
      {props.hasMoreBelow && <Label hue="dim"> ↓</Label>}
    </Label>
  );
});
