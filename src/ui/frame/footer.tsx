import { capitalise } from '../../common/text.ts';
import { useAppState, useLayout, useStore } from '../app/hooks.ts';
import type { StatusMessage } from '../app/messages.ts';
import { SIDE_MARGIN } from '../app/window-layout.ts';
import { Lines } from '../components/text.tsx';
import { clamp } from '../utils/geometry.ts';
import { sliceColumns, widthOf, wrapPrintable } from '../utils/text-width.ts';
import { ActiveKeyBar } from './key-bar.tsx';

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
function statusLinesOf({ width, maxRows = MAX_ROWS, ...message }: StatusMessage & StatusSpace): string[] {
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

/**
 * The status line and the key bar, which gives its second row to a long status. The status line shows an open
 * question, or else an alarm, or else a passing message, or else the screen's own status.
 */
export function Footer({ status, maxRows }: { status?: StatusMessage; maxRows?: number }) {
  const { window, isTooSmall, body, statusRows, keyBarRows } = useLayout();
  const { message, question } = useStore(useAppState().messages, (messages) => ({
    message: messages.message,
    question: messages.question?.text,
  }));
  const asked: StatusMessage | undefined = question ? { text: `${question} (y/n)`, tone: 'warn' } : undefined;
  const shown = asked ?? (status?.tone === 'alarm' ? status : (message ?? status)) ?? { text: '' };
  const line = { ...shown, width: Math.max(4, window.width - 2 * SIDE_MARGIN), maxRows };
  const keyRows = clamp(statusRows + keyBarRows - statusLinesOf(line).length, 1, keyBarRows);
  return (
    <>
      <StatusLine {...line} />
      {!isTooSmall && <ActiveKeyBar width={body.width} height={keyRows} />}
    </>
  );
}
