import { otherSeat, SEATS } from '../games/rules.ts';
import { newClock, started, stopped, type TimeControl, timeLeft } from './clock.ts';
import { ON_TIME } from './ending.ts';
import type { Match } from './match.ts';

/** Runs both clocks of a match, and finishes it when one runs out. Returns a function that stops them. */
export function runClocks(match: Match, { startMs, incrementMs }: TimeControl): () => void {
  let timeout: NodeJS.Timeout | undefined;
  // The clocks are worked out from the moves, so an undo or a continued game has the time that it had then.
  const update = () => {
    clearTimeout(timeout);
    for (const seat of SEATS) {
      const leftMs = match.plies.findLast((_, ply) => match.turnAt(ply) === seat)?.clockMs;
      const clock =
        leftMs === undefined ? newClock(startMs) : stopped({ leftMs, fullMs: startMs }, incrementMs);
      const isRunning = seat === match.position.turn && !match.result;
      match.setClock(seat, isRunning ? started(clock) : clock);
      const loseOnTime = () => match.finish({ winner: otherSeat(seat), reason: ON_TIME });
      if (isRunning) timeout = setTimeout(loseOnTime, timeLeft(clock));
    }
  };
  match.subscribe(({ type }) => {
    if (type === 'move' || type === 'undo') update();
    if (type === 'result') clearTimeout(timeout);
  });
  update();
  return () => clearTimeout(timeout);
}
