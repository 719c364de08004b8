import { Box } from 'ink';
import { memo } from 'react';
import { MouseArea } from '../../../components/mouse-area.tsx';
import { useStore } from '../../../hooks/use-store.ts';
import { battlesPanel } from './battles-panel.tsx';
import { enginePanel } from './engine-panel.tsx';
import { movesPanel } from './moves-panel.tsx';
import { type PanelProps, type SidePanel, shareHeight } from './panel.ts';
import { playersPanel } from './players-panel.tsx';
import { resultPanel } from './result-panel.tsx';
import { reviewPanel } from './review-panel.tsx';
import { standingsPanel } from './standings-panel.tsx';
import { wirePanel } from './wire-panel.tsx';

/** From top to bottom. In a low window, the earlier ones are served first. */
const PANELS: readonly SidePanel[] = [
  playersPanel,
  resultPanel,
  reviewPanel,
  enginePanel,
  standingsPanel,
  battlesPanel,
  wirePanel,
  movesPanel,
];

/** The column beside the board. The wheel steps through the moves. */
export const SidePanels = memo(function SidePanels({ width, height, ...stores }: PanelProps) {
  const heights = useStore(stores.view, () =>
    shareHeight(
      PANELS.map((panel) => panel.measure(stores, width)),
      height,
    ),
  );
  return (
    <MouseArea width={width} rowGap={1} onScroll={(steps) => stores.matchView.step(steps)}>
      {PANELS.map(({ name, Component }, index) => {
        const rows = heights[index];
        return rows ? (
          <Box key={name} height={rows} flexDirection="column" flexShrink={0}>
            <Component {...stores} width={width} height={rows} />
          </Box>
        ) : null;
      })}
    </MouseArea>
  );
});
