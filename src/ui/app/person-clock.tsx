import { Cell } from '../components/layout.tsx';
import { useStore } from '../hooks/use-store.ts';
import { formatClock } from '../utils/format.ts';
import { useAppState } from './use-app-state.ts';

/** The person's clock, while it runs. It is in the title bar, so that no page and no help can hide it. */
export function PersonClock() {
  const clock = useStore(
    useAppState().turnMonitor,
    ({ clock }) => clock && { text: formatClock(clock.leftMs), isLow: clock.isLow },
  );
  return (
    clock && (
      <Cell hue={clock.isLow ? 'bad' : 'warn'} bold inverse={clock.isLow}>
        {` Your time ${clock.text}${clock.isLow ? '!' : ''} `}
      </Cell>
    )
  );
}
