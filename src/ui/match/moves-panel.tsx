import { Heading } from '../components/heading.tsx';
import { useStore } from '../hooks/use-store.ts';
import type { MatchViewStore } from './match-view-store.ts';
import { MoveTable } from './move-table.tsx';
import type { PanelProps, SidePanel } from './panel.ts';

function selectMoves({ match, ply, replay }: MatchViewStore, isPast: boolean) {
  // The playback of a tournament game does not give its ending away.
  const plies = isPast ? match.plies.slice(0, ply) : match.plies;
  return {
    ply,
    moves: plies.map(({ move }, index) => ({ move, slip: replay?.review?.slipAt(index)?.kind })),
  };
}

function MovesPanel({ view, matchView, width, height }: PanelProps) {
  const { moves, ply } = useStore(matchView, () => selectMoves(matchView, view.selector.playback.isPast));
  return (
    <>
      <Heading title="Moves" width={width} />
      <MoveTable
        moves={moves}
        ply={ply}
        width={width}
        height={height - 1}
        onSelect={(selected) => matchView.step(selected - ply)}
      />
    </>
  );
}

export const movesPanel: SidePanel = {
  name: 'moves',
  measure: () => ({ min: 2, max: Number.POSITIVE_INFINITY }),
  Component: MovesPanel,
};
