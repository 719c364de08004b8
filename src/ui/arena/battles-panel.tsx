import { Heading } from '../components/heading.tsx';
import { useStore } from '../hooks/use-store.ts';
import type { PanelProps, SidePanel } from '../match/panel.ts';
import { SessionMatches } from '../session/session-matches.tsx';

const MIN_BATTLES = 2;
const MAX_BATTLES = 13;

function BattlesPanel({ view, width, height }: PanelProps) {
  const count = useStore(view, ({ session }) => session.matches.size);
  return (
    <>
      <Heading title="Battles" note={`${count}`} width={width} />
      <SessionMatches
        view={view}
        width={width}
        height={height - 1}
        onSelect={(match) => view.selector.select(match)}
      />
    </>
  );
}

/** The other matches of a session that is not a tournament. */
export const battlesPanel: SidePanel = {
  name: 'battles',
  measure({ view: { session, selector } }) {
    const { size } = session.matches;
    if (session.layout === 'single' || size < MIN_BATTLES || selector.standings) return undefined;
    return { min: 1 + MIN_BATTLES, max: 1 + Math.min(size, MAX_BATTLES) };
  },
  Component: BattlesPanel,
};
