import { Box } from 'ink';
import { memo } from 'react';
import { useStore, useTheme } from '../app/hooks.ts';
import { runningScorePanel } from '../arena/running-score.ts';
import { MouseArea } from '../components/mouse-area.tsx';
import { friendPanel } from '../friend/friend-panel.ts';
import { lessonPanel } from '../lessons/lesson-panel.ts';
import { puzzlePanel } from '../puzzles/puzzle-panel.ts';
import { outputPanel } from '../review/output-panel.ts';
import { reviewPanel, slipPanel } from '../review/review-panel.tsx';
import { battlesPanel } from '../session/match-table.tsx';
import type { MatchProps } from '../session/session-view-store.ts';
import { wirePanel } from '../session/wire-log.tsx';
import type { Theme } from '../theme/theme.ts';
import { chancesPanel } from '../tournament/commentary.tsx';
import { standingsPanel } from '../tournament/standings.tsx';
import type { Size } from '../utils/geometry.ts';
import { enginePanel } from './engine-panel.tsx';
import { movesPanel } from './moves-panel.tsx';
import { type PanelProps, type SidePanel, shareHeight } from './panel.tsx';
import { playersPanel } from './players-panel.tsx';
import { diagnosisPanel, goalPanel, resultPanel, scorePanel } from './text-panels.ts';

/** In a low window, the earlier panels are served first. */
const PANELS: readonly SidePanel[] = [
  playersPanel,
  lessonPanel,
  resultPanel,
  friendPanel,
  diagnosisPanel,
  runningScorePanel,
  scorePanel,
  puzzlePanel,
  reviewPanel,
  slipPanel,
  outputPanel,
  enginePanel,
  chancesPanel,
  standingsPanel,
  battlesPanel,
  wirePanel,
  movesPanel,
  goalPanel,
];

/** The aim of the game is the first panel to give way, but stands right under the players. */
const TOP_PANELS = [playersPanel, goalPanel];
const TOP_TO_BOTTOM = [...new Set([...TOP_PANELS, ...PANELS])];

const COLUMN_GAP = 4;
/** With this width and this many rows in all columns together, there is space for extras such as large clocks. */
const ROOMY: Size = { width: 34, height: 30 };

/** The height of each panel in each column. A second column has the moves, and those that the first has no space for. */
function heightsByColumn(
  stores: MatchProps,
  { width, height }: Size,
  columns: number,
  theme: Theme,
): number[][] {
  const isRoomy = width >= ROOMY.width && height * columns >= ROOMY.height;
  const ranges = PANELS.map((panel) => panel.measure(stores, width, isRoomy, theme));
  if (columns === 1) return [shareHeight(ranges, height)];
  const left = shareHeight(
    ranges.map((range, index) => (PANELS[index] === movesPanel ? undefined : range)),
    height,
  );
  const rest = ranges.map((range, index) => (left[index] ? undefined : range));
  return [left, shareHeight(rest, height)];
}

/** The panels, in one column beside the board or in up to two under it. The wheel steps through the moves. */
export const SidePanels = memo(function SidePanels({
  width: fullWidth,
  height,
  columns,
  ...stores
}: PanelProps & { columns: number }) {
  const width = Math.floor((fullWidth + COLUMN_GAP) / columns) - COLUMN_GAP;
  const theme = useTheme();
  const heights = useStore(stores.view, () => heightsByColumn(stores, { width, height }, columns, theme));
  return (
    <MouseArea flexDirection="row" columnGap={COLUMN_GAP} onScroll={(steps) => stores.matchView.step(steps)}>
      {[...heights.entries()].map(([column, rowCounts]) => (
        <Box key={column} width={width} flexDirection="column" rowGap={1}>
          {TOP_TO_BOTTOM.map((panel) => {
            const index = PANELS.indexOf(panel);
            const rows = rowCounts[index];
            return rows ? (
              <Box key={index} height={rows} flexDirection="column" flexShrink={0}>
                <panel.Component {...stores} width={width} height={rows} />
              </Box>
            ) : null;
          })}
        </Box>
      ))}
    </MouseArea>
  );
});
