import { Box } from 'ink';
import { Heading } from '../../components/heading.tsx';
import { Badge, POINTER_WIDTH } from '../../components/indicators.tsx';
import { Lines } from '../../components/layout.tsx';
import { MouseArea } from '../../components/mouse-area.tsx';
import { useStore } from '../../hooks/use-store.ts';
import { wrapPrintable } from '../../utils/text-width.ts';
import { FieldRow } from './field-row.tsx';
import type { HomeStore } from './home-store.ts';

export const FORM_WIDTH = 50;
const DESCRIPTION_ROWS = 3;
const MAX_COMMAND_ROWS = 3;

const selectForm = ({ form, focused }: HomeStore) => ({
  entry: form.entry,
  commandLine: form.commandLine,
  isFocused: Boolean(focused),
  rows: form.fields.map((field) => ({
    field,
    value: form.optionOf(field)?.label ?? form.textOf(field),
    isFocused: field === focused,
  })),
});

/** What the selected entry does, its fields, its Start button, and the command that does the same. */
export function EntryForm({ home }: { home: HomeStore }) {
  const { entry, commandLine, isFocused, rows } = useStore(home, selectForm);
  return (
    <Box flexDirection="column" flexShrink={0} rowGap={1}>
      {/* The height is fixed, so that the fields stay put from one entry to the next. */}
      <Box flexDirection="column" height={1 + DESCRIPTION_ROWS}>
        <Heading title={entry.name} width={FORM_WIDTH} />
        <Lines lines={wrapPrintable(entry.description, FORM_WIDTH).slice(0, DESCRIPTION_ROWS)} />
      </Box>
      {rows.length > 0 && (
        <Box flexDirection="column">
          {rows.map((row) => (
            <FieldRow
              key={row.field.label}
              {...row}
              width={FORM_WIDTH}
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
            <Lines
              lines={wrapPrintable(`$ ${commandLine}`, FORM_WIDTH).slice(0, MAX_COMMAND_ROWS)}
              hue="dim"
            />
          </Box>
        </>
      )}
    </Box>
  );
}
