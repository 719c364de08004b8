import { capitalise } from '../../../common/text.ts';
import { useAppState } from '../../hooks/use-app-state.ts';
import { useKeys } from '../../hooks/use-keys.ts';
import { SIDE_MARGIN, useLayout } from '../../hooks/use-layout.ts';
import { useStore } from '../../hooks/use-store.ts';
import type { StatusMessage } from '../../stores/messages.ts';
import { sliceColumns, widthOf, wrapPrintable } from '../../utils/text-width.ts';
import { Lines } from '../layout.tsx';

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

/** A message of up to three lines. An alarm is a banner across the whole width. */
export function StatusLine({ text, tone, isBanner, width, maxRows = MAX_ROWS }: StatusMessage & StatusSpace) {
  const linesOf = (textWidth: number) => fitLines(text, textWidth, maxRows);
  if (tone !== 'alarm' && !isBanner) return <Lines lines={linesOf(width)} hue={tone} bold={Boolean(tone)} />;
  const banner = linesOf(width - 2).map(
    (line) => ` ${line}${' '.repeat(Math.max(0, width - 1 - widthOf(line)))}`,
  );
  return <Lines lines={banner} hue={tone === 'alarm' ? 'bad' : tone} bold inverse />;
}

/** Shows an open question, or else an alarm, or else a passing message, or else the screen's own status. */
export function ActiveStatusLine({ status, maxRows }: { status?: StatusMessage; maxRows?: number }) {
  const space = { width: Math.max(4, useLayout().window.width - 2 * SIDE_MARGIN), maxRows };
  const { message, question } = useStore(useAppState().messages, (messages) => ({
    message: messages.message,
    question: messages.question?.text,
  }));
  if (question) return <QuestionLine text={question} {...space} />;
  const shown = status?.tone === 'alarm' ? status : (message ?? status);
  return <StatusLine {...shown} text={shown?.text ?? ''} {...space} />;
}

function QuestionLine({ text, ...space }: { text: string } & StatusSpace) {
  const { messages } = useAppState();
  const answer = (key: string) => {
    messages.answer(key === 'y' || key === 'Y');
    return true;
  };
  const bindings = [
    { keys: ['y'], label: 'yes', run: answer },
    { keys: ['n'], label: 'no', run: answer },
  ];
  useKeys('question', bindings, { onKey: answer });
  return <StatusLine text={`${text} (y/n)`} tone="warn" {...space} />;
}
