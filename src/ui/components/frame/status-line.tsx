import { useAppState } from '../../hooks/use-app-state.ts';
import { useKeys } from '../../hooks/use-keys.ts';
import { useStore } from '../../hooks/use-store.ts';
import type { StatusMessage } from '../../stores/messages.ts';
import { capitalise } from '../../utils/format.ts';
import { widthOf, wrapPrintable } from '../../utils/text-width.ts';
import { Lines } from '../layout.tsx';

const MAX_ROWS = 3;

/** A message of up to three lines. An alarm is a banner across the whole width. */
export function StatusLine({ text, tone, width }: StatusMessage & { width: number }) {
  const linesOf = (textWidth: number) => wrapPrintable(capitalise(text), textWidth).slice(0, MAX_ROWS);
  if (tone !== 'alarm') return <Lines lines={linesOf(width)} hue={tone} bold={Boolean(tone)} />;
  const banner = linesOf(width - 2).map(
    (line) => ` ${line}${' '.repeat(Math.max(0, width - 1 - widthOf(line)))}`,
  );
  return <Lines lines={banner} hue="bad" bold inverse />;
}

/** Shows an open question, or else an alarm, or else a passing message, or else the screen's own status. */
export function ActiveStatusLine({ status, width }: { status?: StatusMessage; width: number }) {
  const { message, question } = useStore(useAppState().messages, (messages) => ({
    message: messages.message,
    question: messages.question?.text,
  }));
  if (question) return <QuestionLine text={question} width={width} />;
  const shown = status?.tone === 'alarm' ? status : (message ?? status);
  return <StatusLine text={shown?.text ?? ''} tone={shown?.tone} width={width} />;
}

function QuestionLine({ text, width }: { text: string; width: number }) {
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
  return <StatusLine text={`${text} (y/n)`} tone="warn" width={width} />;
}
