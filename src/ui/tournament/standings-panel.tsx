import { useStore } from '../app/hooks.ts';
import { Heading } from '../components/text.tsx';
import type { PanelProps, SidePanel } from '../match/panel.ts';
import { duelRows } from './duel.tsx';
import { roundText, Standings } from './standings.tsx';

const MIN_PLACES = 3;
const DUEL_FROM_WIDTH = 30;
/** The heading and the progress bar. */
const FIXED_ROWS = 2;

function StandingsPanel({ view, width, height }: PanelProps) {
  const tournament = useStore(view, ({ session }) => session.tournament.view);
  if (!tournament) return null;
  const places = tournament.standings.length;
  return (
    <>
      <Heading title="Standings" note={roundText(tournament)} width={width} />
      <Standings tournament={tournament} width={width} height={height - 1} />
      {duelRows(tournament.duel, width).slice(0, Math.max(0, height - FIXED_ROWS - places))}
    </>
  );
}

export const standingsPanel: SidePanel = {
  name: 'standings',
  measure({ view }, width) {
    const tournament = view.session.tournament.view;
    if (!tournament) return undefined;
    const { standings, duel } = tournament;
    const duelHeight = duelRows(duel, width).length;
    const min = FIXED_ROWS + Math.min(standings.length, MIN_PLACES);
    // In a narrow panel a duel's line takes many rows, so it gets only those that are left over.
    const needed = width >= DUEL_FROM_WIDTH ? duelHeight : 0;
    return { min: min + needed, max: FIXED_ROWS + standings.length + duelHeight };
  },
  Component: StandingsPanel,
};
