import { Box } from 'ink';
import { useEffect } from 'react';
import { useLayout, useStore } from '../app/hooks.ts';
import { TITLE_ROWS } from '../app/window-layout.ts';
import { Cell, Centre, Row } from '../components/text.tsx';
import { Gallery } from '../session/gallery.tsx';
import { isPlayedByPerson } from '../session/session-queries.ts';
import type { MatchProps } from '../session/session-view-store.ts';
import { SessionTitle, SessionTitleNote } from '../session/title.tsx';
import { useCommentary } from '../tournament/commentary.tsx';
import { MatchBoard } from './match-board.tsx';
import { layOutMatch, needsTitleRow } from './match-layout.ts';
import type { MatchViewStore } from './match-view-store.ts';
import { SidePanels } from './side-panels.tsx';

/** The moves that lead to the position to search. Undefined if no search is needed. */
const selectLine = ({ needsAdvice, match, ply }: MatchViewStore) =>
  needsAdvice ? match.moves.slice(0, ply).join() : undefined;

/** Keeps the engine searching the shown position, while its advice is needed and the component is mounted. */
function useAdvice(matchView: MatchViewStore): void {
  const line = useStore(matchView, selectLine);
  useEffect(() => (line === undefined ? undefined : matchView.startAdvice()), [matchView, line]);
}

/** With this many players, every round has games side by side. */
const GALLERY_FROM_PLAYERS = 4;

function hasOtherGames({ view: { selector }, matchView: { session, match } }: MatchProps): boolean {
  if (session.layout === 'single') return false;
  const isOwn = isPlayedByPerson(session, match);
  if (!match.traits.isPartOfRound) return !isOwn;
  // The other games of a person's round may wait for theirs to end.
  const expectsOthers = !isOwn && (session.tournament.view?.standings.length ?? 0) >= GALLERY_FROM_PLAYERS;
  return expectsOthers || selector.relatedMatches.length > 0;
}

/** One match: its board, the panels beside or under it, and other matches' boards if the window is wide. */
export function MatchPage({ view, matchView }: MatchProps) {
  const { body } = useLayout();
  const wantsGallery = useStore(view, () => hasOtherGames({ view, matchView }));
  const titleRows = needsTitleRow(matchView.measureBoard, body) ? TITLE_ROWS : 0;
  const space = { ...body, height: body.height + titleRows };
  const { isStacked, board, panels, gallery, gap } = layOutMatch(matchView.measureBoard, space, wantsGallery);
  // Panels that are lower than the board only lack the blank row under the title.
  const alignment = isStacked ? 'center' : panels.height < board.height ? 'flex-end' : 'flex-start';
  useAdvice(matchView);
  useCommentary(view);
  return (
    <Centre>
      <Box flexDirection={isStacked ? 'column' : 'row'} alignItems={alignment} gap={gap}>
        <MatchBoard key={matchView.match.id} matchView={matchView} {...board} />
        <Box flexDirection="column" flexShrink={0} width={panels.width} height={panels.height}>
          {titleRows > 0 && (
            <Row gap={1}>
              <Cell width="rest">
                <SessionTitle view={view} />
              </Cell>
              <Cell>
                <SessionTitleNote view={view} />
              </Cell>
            </Row>
          )}
          <SidePanels view={view} matchView={matchView} {...panels} height={panels.height - titleRows} />
        </Box>
        {gallery && <Gallery view={view} {...gallery} />}
      </Box>
    </Centre>
  );
}
