import { Heading } from '../components/heading.tsx';
import { useStore } from '../hooks/use-store.ts';
import { RecentMessages } from '../session/wire-log.tsx';
import type { PanelProps, SidePanel } from './panel.ts';

function WirePanel({ matchView, width, height }: PanelProps) {
  const log = useStore(matchView, ({ match }) => [...match.log]);
  return (
    <>
      <Heading title="Wire" width={width} />
      <RecentMessages log={log} height={height - 1} />
    </>
  );
}

/** The latest raw messages, for someone who debugs a bot or watches a server. */
export const wirePanel: SidePanel = {
  name: 'wire',
  measure({ view, matchView: { match, session, ownSeat } }) {
    // The latest messages are ahead of a playback.
    if (view.selector.playback.isPast) return undefined;
    const isWanted = match.traits.isDebugged || (session.layout === 'many' && !ownSeat);
    return isWanted && match.log.length > 0 ? { min: 3, max: 9 } : undefined;
  },
  Component: WirePanel,
};
