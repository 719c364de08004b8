import type { Ending } from '../../match/ending.ts';

/** The colour of each kind of ending, which is also its tone in the status line. */
export const OUTCOME_HUES: Readonly<Record<Ending['outcome'], 'good' | 'warn' | 'bad'>> = {
  won: 'good',
  lost: 'bad',
  draw: 'warn',
  decided: 'good',
  none: 'warn',
};
