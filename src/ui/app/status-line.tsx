import { capitalise } from '../../common/text.ts';
import { Lines } from '../components/layout.tsx';
import { sliceColumns, widthOf, wrapPrintable } from '../utils/text-width.ts';
import type { StatusMessage } from './messages.ts';

const MAX_ROWS = 3;

interface StatusSpace {
  readonly width: number;
  readonly maxRows?: number;
}

/** Of a text that is too long, the start and the end are kept, since the end says what to do. */
function fitLines(text: string, width: number, maxRows: number): string[] {
  const lines = wrapPrintable(capitalise(text), width);
  if (lines.length <= maxRows) return lines;
  const rest = lines.slice(maxRows - 1).join(' ');
  const end = sliceColumns(rest, widthOf(rest) - width + 1, widthOf(rest));
  return [...lines.slice(0, maxRows - 1), `…${end}`];
}

const isBannerLike = ({ tone, isBanner }: StatusMessage): boolean => tone === 'alarm' || Boolean(isBanner);

/** The lines that a `StatusLine` shows. */
export function statusLinesOf({
  width,
  maxRows = MAX_ROWS,
  ...message
}: StatusMessage & StatusSpace): string[] {
  if (!isBannerLike(message)) return fitLines(message.text, width, maxRows);
  return fitLines(message.text, width - 2, maxRows).map(
    (line) => ` ${line}${' '.repeat(Math.max(0, width - 1 - widthOf(line)))}`,
  );
}

/** A message of up to three lines. An alarm is a banner across the whole width. */
export function StatusLine(props: StatusMessage & StatusSpace) {
  const { tone } = props;
  const inverse = isBannerLike(props);
  const hue = tone === 'alarm' ? 'bad' : tone;
  return <Lines lines={statusLinesOf(props)} hue={hue} bold={inverse || Boolean(tone)} inverse={inverse} />;
}
