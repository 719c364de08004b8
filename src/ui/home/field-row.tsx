import { printable } from '../../common/text.ts';
import { MouseArea } from '../components/mouse-area.tsx';
import { Cell, Label, POINTER_WIDTH, Pointer } from '../components/text.tsx';
import type { Point } from '../utils/geometry.ts';
import type { FormField } from './home-entry.ts';

/** The column at which a field's value starts. */
const VALUE_X = POINTER_WIDTH + 14;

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
export function FieldRow({ field, value, isFocused, width, onFocus, onStep }: FieldRowProps) {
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
