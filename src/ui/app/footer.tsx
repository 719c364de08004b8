import { SIDE_MARGIN, useLayout } from '../hooks/use-layout.ts';
import { useStore } from '../hooks/use-store.ts';
import { useKeys } from '../input/use-keys.ts';
import { clamp } from '../utils/geometry.ts';
import { ActiveKeyBar } from './key-bar.tsx';
import type { StatusMessage } from './messages.ts';
import { StatusLine, statusLinesOf } from './status-line.tsx';
import { useAppState } from './use-app-state.ts';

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
      {asked && <QuestionKeys />}
      <StatusLine {...line} />
      {!isTooSmall && <ActiveKeyBar width={body.width} height={keyRows} />}
    </>
  );
}

function QuestionKeys() {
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
  return null;
}
