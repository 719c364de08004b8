import { Heading } from '../../../components/heading.tsx';
import { roundText, Standings } from '../../../components/session/standings.tsx';
import { useStore } from '../../../hooks/use-store.ts';
import type { PanelProps, SidePanel } from './panel.ts';

const MIN_PLACES = 3;
/** The heading and the progress bar. */
const FIXED_ROWS = 2;

function StandingsPanel({ view, width, height }: PanelProps) {
  const tournament = useStore(view, ({ selector }) => selector.standings);
  if (!tournament) return null;
  return (
    <>
      <Heading title="Standings" note={roundText(tournament)} width={width} />
      <Standings tournament={tournament} width={width} height={height - 1} />
    </>
  );
}

export const standingsPanel: SidePanel = {
  name: 'standings',
  measure({ view }) {
    const places = view.selector.standings?.standings.length;
    return places === undefined
      ? undefined
      : { min: FIXED_ROWS + Math.min(places, MIN_PLACES), max: FIXED_ROWS + places };
  },
  Component: StandingsPanel,
};
