import { memo } from 'react';
import { BoundedMap } from '../../common/bounded-map.ts';
import type { GameView } from '../boards/game-view.ts';
import { Heading } from '../components/heading.tsx';
import { Lines } from '../components/layout.tsx';
import { wrap } from '../utils/text-width.ts';
import { exactly, type PanelProps, type SidePanel } from './panel.ts';

const MAX_ROWS = 10;

/** Panels are measured at every change of the match, and wrapping is slow. */
const wrapped = new BoundedMap<string, string[]>(8);

function linesOf({ legend }: GameView, width: number): string[] {
  const key = `${width} ${legend}`;
  const lines = wrapped.get(key) ?? wrap(legend, width);
  wrapped.set(key, lines);
  return lines;
}

const GuidePanel = memo(function GuidePanel({ matchView, width }: PanelProps) {
  return (
    <>
      <Heading title="On the board" width={width} />
      <Lines lines={linesOf(matchView.gameView, width)} hue="dim" />
    </>
  );
});

/** What the marks on the board mean, where there is space to spare. */
export const guidePanel: SidePanel = {
  name: 'guide',
  measure({ matchView }, width, isRoomy) {
    const rows =
      isRoomy && matchView.session.layout === 'single' && 1 + linesOf(matchView.gameView, width).length;
    return rows && rows <= MAX_ROWS ? exactly(rows) : undefined;
  },
  Component: GuidePanel,
};
