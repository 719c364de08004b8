import { Box } from 'ink';
import { useAdvice } from '../../../hooks/use-advice.ts';
import { useLayout } from '../../../hooks/use-layout.ts';
import { useStore } from '../../../hooks/use-store.ts';
import { Gallery } from '../gallery.tsx';
import { MatchKeys } from '../keys/match-keys.tsx';
import { MatchBoard } from '../match-board.tsx';
import { SidePanels } from '../panels/side-panels.tsx';
import type { MatchProps } from '../props.ts';
import { layOutMatch } from './match-layout.ts';

/** One match: its board, the panels beside it, and other matches' boards if the window is wide. */
export function MatchPage({ view, matchView, isTyping }: MatchProps & { isTyping: boolean }) {
  const { body } = useLayout();
  const wantsGallery = useStore(
    matchView,
    ({ session, match, target }) => session.layout === 'many' && (match.traits.isPartOfRound || !target),
  );
  const { boardSpace, panels, gallery, gap } = layOutMatch(matchView.gameView, body, wantsGallery);
  useAdvice(matchView);
  return (
    <Box flexGrow={1} justifyContent="center" alignItems="center" columnGap={gap}>
      <MatchBoard key={matchView.match.id} matchView={matchView} {...boardSpace} />
      <SidePanels view={view} matchView={matchView} {...panels} />
      {gallery && <Gallery view={view} {...gallery} />}
      <MatchKeys view={view} matchView={matchView} isTyping={isTyping} />
    </Box>
  );
}
