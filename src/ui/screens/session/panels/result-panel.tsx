import { resultText } from '../../../../match/result-text.ts';
import { flipText } from '../../../boards/table-flip.ts';
import { Heading } from '../../../components/heading.tsx';
import { lineRows } from '../../../components/layout.tsx';
import { useStore } from '../../../hooks/use-store.ts';
import { useTheme } from '../../../hooks/use-theme.ts';
import type { MatchViewStore } from '../../../stores/match-view-store.ts';
import { capitalise } from '../../../utils/format.ts';
import { wrapPrintable } from '../../../utils/text-width.ts';
import { exactly, type PanelProps, type SidePanel } from './panel.ts';

const MAX_HEIGHT = 8;

/** How the match ended or who cheated, the session's last notice, and the event that was the cheat. */
function selectEnding({ match: { result, cheat, players }, session }: MatchViewStore, width: number) {
  const linesOf = (text?: string) => (text ? wrapPrintable(capitalise(text), width) : []);
  const cheatText = cheat && `${players[cheat.seat]} cheated, so moves are held: ${cheat.reason}`;
  return {
    title: result ? 'Result' : 'Cheat',
    isFlipped: Boolean(result?.flippedBy),
    verdict: linesOf(result ? resultText(result, players) : cheatText),
    notice: linesOf(result && session.layout === 'single' ? session.notices.items.at(-1) : undefined),
    event: linesOf(cheat?.event),
  };
}

function ResultPanel({ view, matchView, width, height }: PanelProps) {
  const theme = useTheme();
  const { title, isFlipped, verdict, notice, event } = useStore(view, () => selectEnding(matchView, width));
  return [
    <Heading key="heading" title={title} width={width} />,
    ...lineRows(isFlipped ? [flipText(theme)] : [], { hue: 'warn', bold: true }, 'flip'),
    ...lineRows(verdict, { bold: true }, 'verdict'),
    ...lineRows(notice, {}, 'notice'),
    ...lineRows(event, { hue: 'dim' }, 'event'),
  ].slice(0, height);
}

export const resultPanel: SidePanel = {
  name: 'result',
  measure({ matchView }, width) {
    const { match, isAtPresent } = matchView;
    if (!isAtPresent || !(match.result || match.cheat)) return undefined;
    const { isFlipped, verdict, notice, event } = selectEnding(matchView, width);
    return exactly(
      Math.min(MAX_HEIGHT, 1 + Number(isFlipped) + verdict.length + notice.length + event.length),
    );
  },
  Component: ResultPanel,
};
