import { endingText, scoreText, withMatch } from '../../match/ending.ts';
import { Lines } from '../components/layout.tsx';
import { useStore } from '../hooks/use-store.ts';
import type { MatchProps } from '../session/props.ts';
import { wrapPrintable } from '../utils/text-width.ts';
import { exactly, type PanelProps, type SidePanel } from './panel.ts';

function selectLines({ view, matchView: { match } }: MatchProps, width: number): string[] {
  const { earlierScore } = view.options;
  const { cutShort } = view.ending;
  if (cutShort?.next === match && !match.result)
    return wrapPrintable(`Last game: ${endingText(cutShort.ending)}`, width);
  // A battle learns its players' names only as it begins.
  if (!earlierScore || match.status === 'waiting') return [];
  return wrapPrintable(`Score: ${scoreText(withMatch(earlierScore, match))}`, width);
}

function ScorePanel(props: PanelProps) {
  return <Lines lines={useStore(props.view, () => selectLines(props, props.width))} hue="accent" bold />;
}

/** The score of a series of rematches, or else how the last game ended, if its ending could not stay on screen. */
export const scorePanel: SidePanel = {
  name: 'score',
  measure(stores, width) {
    const { length } = selectLines(stores, width);
    return length > 0 ? exactly(length) : undefined;
  },
  Component: ScorePanel,
};
