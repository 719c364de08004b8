import type { Session } from '../../session/session.ts';
import type { StatusMessage } from '../app/messages.ts';
import type { StyledText } from '../components/text.tsx';
import { textPanel } from '../match/panel.tsx';

/** What stands between two friends: an offer, an absence, help and the score. */
export const friendPanel = textPanel(
  ({ view, matchView }) => {
    const { friend, address } = view.session.status;
    const lines: (Omit<StyledText, 'text'> & { text?: string })[] = [
      { text: friend?.question, hue: 'warn', bold: true },
      { text: friend?.score, hue: 'accent', bold: true },
      { text: friend?.help, hue: 'warn' },
      { text: friend?.request },
      { text: friend?.absence, hue: 'warn' },
      { text: friend?.absence && !matchView.match.result ? address?.invite : undefined, hue: 'dim' },
    ];
    const paragraphs = lines.flatMap(({ text, ...style }) => (text ? { text, ...style } : []));
    return paragraphs.length > 0 ? { paragraphs } : undefined;
  },
  (max) => ({ least: 1, min: max, max }),
);

/** An offer stays in the status line until it is answered, and so does a lost host, since no move gets through. */
export function friendStatus({ status, actions }: Session): StatusMessage | undefined {
  const { question, absence, isHost } = status.friend ?? {};
  if (absence && !isHost && actions.items.length > 0) return { text: `${absence}…`, tone: 'warn' };
  if (!question || actions.items.length === 0) return undefined;
  const keys = actions.items.some(({ name }) => name === 'rematch')
    ? 'n accepts, N declines'
    : 'y accepts, n declines';
  return { text: `${question}: ${keys}.`, tone: 'warn', isBanner: true };
}
