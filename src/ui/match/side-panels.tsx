import { Box } from 'ink';
import { memo } from 'react';
import { BoundedMap } from '../../common/bounded-map.ts';
import { useStore } from '../app/hooks.ts';
import { battlesPanel } from '../arena/scorecards.tsx';
import type { GameView } from '../boards/game-view.ts';
import { MouseArea } from '../components/mouse-area.tsx';
import { Heading, Lines } from '../components/text.tsx';
import { puzzlePanel } from '../puzzles/puzzle-panel.tsx';
import { reviewPanel } from '../review/review-panel.tsx';
import type { MatchProps } from '../session/session-view-store.ts';
import { wirePanel } from '../session/wire-log.tsx';
import { chancesPanel } from '../tournament/commentary.tsx';
import { standingsPanel } from '../tournament/standings.tsx';
import type { Size } from '../utils/geometry.ts';
import { wrap } from '../utils/text-width.ts';
import { enginePanel } from './engine-panel.tsx';
import { movesPanel } from './moves-panel.tsx';
import { exactly, type PanelProps, type SidePanel, shareHeight } from './panel.ts';
import { playersPanel } from './players-panel.tsx';
import { diagnosisPanel, resultPanel, scorePanel } from './result-panels.tsx';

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
const guidePanel: SidePanel = {
  name: 'guide',
  measure({ matchView }, width, isRoomy) {
    const rows =
      isRoomy && matchView.session.layout === 'single' && 1 + linesOf(matchView.gameView, width).length;
    return rows && rows <= MAX_ROWS ? exactly(rows) : undefined;
  },
  Component: GuidePanel,
};

/** From top to bottom. In a low window, the earlier ones are served first. */
const PANELS: readonly SidePanel[] = [
  playersPanel,
  resultPanel,
  diagnosisPanel,
  scorePanel,
  puzzlePanel,
  reviewPanel,
  enginePanel,
  chancesPanel,
  standingsPanel,
  battlesPanel,
  wirePanel,
  movesPanel,
  guidePanel,
];

const COLUMN_GAP = 4;
/** With this width and this many rows in all columns together, there is space for extras such as large clocks. */
const ROOMY: Size = { width: 34, height: 30 };

/** The height of each panel in each column. A second column has the moves, and those that the first has no space for. */
function heightsByColumn(stores: MatchProps, { width, height }: Size, columns: number): number[][] {
  const isRoomy = width >= ROOMY.width && height * columns >= ROOMY.height;
  const ranges = PANELS.map((panel) => panel.measure(stores, width, isRoomy));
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
  const heights = useStore(stores.view, () => heightsByColumn(stores, { width, height }, columns));
  return (
    <MouseArea flexDirection="row" columnGap={COLUMN_GAP} onScroll={(steps) => stores.matchView.step(steps)}>
      {[...heights.entries()].map(([column, rowCounts]) => (
        <Box key={column} width={width} flexDirection="column" rowGap={1}>
          {PANELS.map(({ name, Component }, index) => {
            const rows = rowCounts[index];
            return rows ? (
              <Box key={name} height={rows} flexDirection="column" flexShrink={0}>
                <Component {...stores} width={width} height={rows} />
              </Box>
            ) : null;
          })}
        </Box>
      ))}
    </MouseArea>
  );
});
