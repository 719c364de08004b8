import type { GameId } from '../games/rules.ts';
import type { TimeControl } from '../match/clock.ts';
import type { Briefing, SeatSettings } from './plan.ts';

export const FLIP_EXPLAINED =
  'If the Arena cheats, flip the table with F and you win. A flip without a cheat loses.';

export function clockExplained(clock: TimeControl | 'off'): string {
  if (clock === 'off') return 'There is no clock, so take your time.';
  const seconds = clock.startMs / 1000;
  const start = seconds > 60 && seconds % 60 === 0 ? `${seconds / 60} minutes` : `${seconds} seconds`;
  const increment =
    clock.incrementMs > 0 ? `, and gain ${clock.incrementMs / 1000} seconds with each move` : '';
  return `You have ${start}${increment}. If your time runs out, you lose.`;
}

/** Nobody needs to get ready for a game that the engine plays. */
export const briefingFor = (
  game: GameId,
  { mode }: SeatSettings,
  paragraphs: readonly string[],
): Briefing | undefined => (mode === 'auto' ? undefined : { game, paragraphs });
