import { useEffect } from 'react';
import { SEATS } from '../../games/rules.ts';
import { timeLeft } from '../../match/clock.ts';
import type { SessionViewStore } from '../session/session-view-store.ts';
import { msToNextFigure } from '../utils/clock-times.ts';
import { useStore } from './use-store.ts';

/** The running clock of the match on screen, and whether any match counts down to its start. */
function selectTimers({ session, matchView }: SessionViewStore) {
  return {
    clock: SEATS.map((seat) => matchView?.match.clocks[seat]).find((clock) => clock?.since !== undefined),
    hasCountdown: [...session.matches].some(({ status, startBy }) => status === 'waiting' && startBy),
  };
}

/** Updates the screen whenever a clock on it should show another figure. With no clock running, it does nothing. */
export function useClockTicks(sessionView: SessionViewStore): void {
  const { clock, hasCountdown } = useStore(sessionView, selectTimers);
  useEffect(() => {
    let timer: NodeJS.Timeout | undefined;
    const tick = () => {
      sessionView.matchView?.tick();
      scheduleTick();
    };
    const scheduleTick = () => {
      const leftMs = clock ? timeLeft(clock) : 0;
      if (leftMs > 0) timer = setTimeout(tick, msToNextFigure(leftMs));
      else if (hasCountdown) timer = setTimeout(tick, 1000);
    };
    scheduleTick();
    return () => clearTimeout(timer);
  }, [sessionView, clock, hasCountdown]);
}
