import { widthOf } from '../utils/text-width.ts';
import { Label } from './label.tsx';

interface HeadingProps {
  readonly title: string;
  /** A few words at the right end. They are left out if they do not fit. */
  readonly note?: string;
  readonly width: number;
}

/** A title, followed by a rule that fills the line. */
export function Heading({ title, note: wanted, width }: HeadingProps) {
  const note = wanted && widthOf(`${title}  ${wanted}`) <= width ? wanted : undefined;
  const ruleWidth = width - widthOf(title) - 1 - (note ? widthOf(note) + 1 : 0);
  return (
    <Label>
      <Label bold>{title}</Label> <Label hue="faint">{'─'.repeat(Math.max(0, ruleWidth))}</Label>
      {note && <Label hue="dim"> {note}</Label>}
    </Label>
  );
}
