import { Box } from 'ink';
import type { ReactElement } from 'react';
import { useTheme } from '../parts/context.ts';
import { Rows } from '../parts/rows.tsx';
import type { Size } from '../screen.ts';
import { clamp } from '../text.ts';
import { BoardPane } from './board-pane.tsx';
import { engineSection } from './engine-section.ts';
import { logSection } from './log-rows.ts';
import type { MatchControl } from './match-control.ts';
import { movesSection } from './moves-section.ts';
import { endingSections, playersSection } from './players-section.ts';
import { reviewSection } from './review-section.ts';
import { type Section, stack } from './section.ts';

const PANEL = { least: 30, usual: 36, most: 48 };
const GALLERY_WIDTH = 28;
const GALLERY_FROM_WIDTH = 116;
const GAP = 2;

interface MatchViewProps {
  readonly control: MatchControl;
  readonly space: Size;
  /** What the session adds to the side panel. */
  roomSections?(width: number): Section[];
  /** Other games, for the width that a wide window has to spare. */
  gallery?(space: Size): ReactElement;
}

/** The one match screen: a board as large as the window allows, and the panel beside it. */
export function MatchView({ control, space, roomSections, gallery }: MatchViewProps): ReactElement {
  const theme = useTheme();
  const { match, view, showing, pilot } = control;
  const hasGallery = gallery && space.width >= GALLERY_FROM_WIDTH;
  const reserved = (hasGallery ? GALLERY_WIDTH + PANEL.usual : PANEL.least) + GAP;
  const boardSpace = { width: space.width - reserved, height: space.height };
  const scene = control.scene();
  const still = view.draw(scene, theme, boardSpace);
  const gap = space.width - still.canvas.width > reserved + 8 ? 2 * GAP : GAP;
  const left = space.width - still.canvas.width - gap;
  const width = hasGallery ? PANEL.usual : clamp(left, PANEL.least, PANEL.most);
  const height = Math.min(space.height - 1, Math.max(still.canvas.height, 30));

  const review = showing.study?.review;
  const showsWire = match.log.length > 0 && (match.source === 'relay' || showing.session.layout === 'many');
  const sections = [
    playersSection(theme, control, width),
    ...endingSections(theme, control, width),
    ...(review ? [reviewSection(theme, control, review, width)] : []),
    ...(control.showsEngine && !scene.position.outcome ? [engineSection(theme, control, width)] : []),
    ...(roomSections?.(width) ?? []),
    ...(showsWire && (!pilot || match.source === 'relay') ? [logSection(theme, match.log, 8)] : []),
    movesSection(theme, control, height),
  ];
  return (
    <Box
      width={space.width}
      height={space.height}
      justifyContent="center"
      alignItems="center"
      columnGap={gap}
    >
      <BoardPane key={match.id} control={control} scene={scene} space={boardSpace} still={still} />
      <Rows
        width={width}
        rows={stack(theme, sections, { width, height })}
        onScroll={(steps) => showing.timeline.step(steps, !showing.study)}
      />
      {hasGallery && gallery({ width: left - width - gap, height: space.height - 1 })}
    </Box>
  );
}
