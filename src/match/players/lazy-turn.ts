import type { Seat } from '../../games/rules.ts';
import type { Match } from '../match.ts';
import type { Turn } from './player.ts';

/** A turn whose signal is made only if the player asks for it. A bot never does. */
export class LazyTurn implements Turn {
  constructor(
    readonly match: Match,
    readonly seat: Seat,
    private readonly task: AbortController,
    readonly onAnalysis: Turn['onAnalysis'],
    readonly onPartialMove: Turn['onPartialMove'],
  ) {}

  get signal(): AbortSignal {
    return this.task.signal;
  }
}
