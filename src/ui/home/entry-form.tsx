import { Box } from 'ink';
import { printable } from '../../common/text.ts';
import { useStore } from '../app/hooks.ts';
import { MouseArea } from '../components/mouse-area.tsx';
import { Badge, Cell, Heading, Label, Lines, POINTER_WIDTH, Pointer } from '../components/text.tsx';
import { clamp, type Point, type Size } from '../utils/geometry.ts';
import { visibleItems } from '../utils/lists.ts';
import { wrapPrintable } from '../utils/text-width.ts';
import type { FormField } from './home-entry.ts';
import type { HomeStore } from './home-store.ts';

const DESCRIPTION_ROWS = 3;
const MAX_COMMAND_ROWS = 3;
const GAPS = 3;
/** The column at which a field's value starts. */
const VALUE_X = POINTER_WIDTH + 14;

const selectForm = ({ form, focused }: HomeStore) => ({
  entry: form.entry,
  gameField: form.gameField,
  commandLine: form.commandLine,
  isFocused: Boolean(focused),
  rows: form.fields.map((field) => ({
    field,
    value: form.shownValue(field),
    isFocused: field === focused,
  })),
});

/** What the selected entry does, for a window in which its form is a page of its own. */
export function EntrySummary({ home, width }: { home: HomeStore; width: number }) {
  const { entry, gameField, rows } = useStore(home, selectForm);
  const game = rows.find(({ field }) => field === gameField);
  return (
    <Box width={width} flexDirection="column" flexShrink={0}>
      <Heading title={entry.name} width={width} />
      <Lines lines={wrapPrintable(entry.description, width)} />
      {game && (
        <MouseArea marginTop={1} onClick={({ x }) => home.stepOption(game.field, x <= 1 ? -1 : 1)}>
          <Lines lines={[`‹ ${game.value} ›`]} hue="accent" />
        </MouseArea>
      )}
    </Box>
  );
}

interface EntryFormProps extends Size {
  readonly home: HomeStore;
  /** Whether the menu is hidden, so that the heading must lead back to it. */
  readonly hasBackButton: boolean;
}

/** What the selected entry does, its fields, its Start button, and the command that does the same. */
export function EntryForm({ home, width, height, hasBackButton }: EntryFormProps) {
  const { entry, commandLine, isFocused, rows } = useStore(home, selectForm);
  // The heading and the Start button take a row each. In a low window, the gaps go first, and then the command.
  const room = height - DESCRIPTION_ROWS - 2;
  const spare = room - rows.length;
  const shownRows = visibleItems(
    rows,
    rows.findIndex((row) => row.isFocused),
    Math.max(1, room),
  );
  const gap = spare > GAPS ? 1 : 0;
  const commandRows = clamp(spare - gap * GAPS, 0, MAX_COMMAND_ROWS);
  return (
    <Box flexDirection="column" flexShrink={0} rowGap={gap}>
      {/* The height is fixed, so that the fields stay put from one entry to the next. */}
      <Box flexDirection="column" height={1 + DESCRIPTION_ROWS}>
        <MouseArea onClick={() => hasBackButton && home.focus(undefined)}>
          <Heading title={entry.name} note={hasBackButton ? 'Esc back' : undefined} width={width} />
        </MouseArea>
        <Lines lines={wrapPrintable(entry.description, width).slice(0, DESCRIPTION_ROWS)} />
      </Box>
      {rows.length > 0 && (
        <Box flexDirection="column">
          {shownRows.map(([index, row]) => (
            <FieldRow
              key={index}
              {...row}
              width={width}
              onFocus={() => home.focus(row.field)}
              onStep={(steps) => home.stepOption(row.field, steps)}
            />
          ))}
        </Box>
      )}
      {entry.start && (
        <>
          <MouseArea paddingLeft={POINTER_WIDTH} onClick={() => home.start()}>
            <Badge hue={isFocused ? 'good' : 'dim'}>Start</Badge>
          </MouseArea>
          <Box flexDirection="column">
            {commandLine && (
              <Lines lines={wrapPrintable(`$ ${commandLine}`, width).slice(0, commandRows)} hue="dim" />
            )}
          </Box>
        </>
      )}
    </Box>
  );
}

interface FieldRowProps {
  readonly field: FormField;
  /** The label of the chosen option, or the typed text. */
  readonly value: string;
  readonly isFocused: boolean;
  readonly width: number;
  onFocus(): void;
  onStep(steps: number): void;
}

/** One field of a form. A click on a choice's left arrow steps back, and one on its value steps on. */
function FieldRow({ field, value, isFocused, width, onFocus, onStep }: FieldRowProps) {
  const onClick = ({ x }: Point) => {
    onFocus();
    if (x >= VALUE_X) onStep(x <= VALUE_X + 1 ? -1 : 1);
  };
  return (
    <MouseArea flexDirection="row" onClick={onClick}>
      <Cell width={VALUE_X}>
        <Pointer isOn={isFocused} />
        {field.label}
      </Cell>
      {field.type === 'choice' ? (
        <Cell width="rest">
          <Label hue="dim">‹</Label>{' '}
          <Label hue={isFocused && 'accent'} bold={isFocused}>
            {value}
          </Label>{' '}
          <Label hue="dim">›</Label>
        </Cell>
      ) : (
        <Cell width="rest">
          {/* Of a long text, the end is shown, since that is where one types. */}
          {` ${printable(value).slice(VALUE_X + 2 - width)}`}
          <Label hue="accent">{isFocused ? '▏' : ' '}</Label>
          {value === '' && (
            <Label hue="dim">{field.isRequired ? `needed, such as ${field.hint}` : field.hint}</Label>
          )}
        </Cell>
      )}
    </MouseArea>
  );
}
