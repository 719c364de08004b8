import type { Size } from '../utils/geometry.ts';

/** Side views, top row first. Characters other than blocks are drawn in inverse, as doors and windows. */
export interface Sprites extends Size {
  /** The three floors from the ground up, then the dome. */
  readonly storeys: readonly (readonly string[])[];
  /** `@` is where the side's symbol goes. */
  readonly worker: readonly string[];
}

export const SPRITES: readonly [Sprites, ...Sprites[]] = [
  { width: 4, height: 1, storeys: [], worker: ['@'] },
  { width: 7, height: 3, storeys: [['▇▇▇▇▇'], ['▇▇▇'], ['▇'], ['▟█▙']], worker: ['▐@▌'] },
  { width: 9, height: 4, storeys: [['██▪█▪██'], ['██▪██'], ['█▪█'], ['▗▆▖']], worker: ['▐@▌'] },
  { width: 11, height: 5, storeys: [['█▪██▪██▪█'], ['█▪█▪█▪█'], ['█│█│█'], ['▄▇█▇▄']], worker: ['▄', '▟@▙'] },
  {
    width: 15,
    height: 7,
    storeys: [['▇▇▇▇▇▇▇▇▇▇▇', '██▪██■██▪██'], ['▇▇▇▇▇▇▇▇▇', '██▪█▪█▪██'], ['█│█│█│█'], ['▁▂▁', '▄█████▄']],
    worker: ['▗▆▖', '▄▟@▙▄', '▟▛▀▜▙'],
  },
];
