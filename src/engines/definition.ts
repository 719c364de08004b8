import type { Move, Position } from '../games/rules.ts';
import type { Engine } from './engine.ts';
import type { Random } from './random.ts';

/** How a level below full strength is weakened. */
export interface Handicap {
  /** How many plies the engine may look ahead. */
  readonly depth: number;
  /** The chance, from 0 to 1, that it plays one of its next best moves instead of the best. */
  readonly mistakeChance: number;
}

/**
 * Everything that the app needs to know about one game's engine. `P` is the game's own position class.
 * Every definition is imported at start-up, so WebAssembly, books and large tables belong behind `load`.
 */
export interface EngineDefinition<P extends Position = Position> {
  load(): Promise<Engine>;
  /** The default time for one move, in milliseconds. */
  readonly moveMs: number;
  /** The time for each position of a review, in milliseconds. */
  readonly reviewMs: number;
  /** Whether the engine can find the exact score of any position, as `analyse --solve` asks. */
  readonly hasSolver: boolean;
  /** For an engine that can share a search of several lines between threads: its shared memory, in 32-bit words. */
  readonly teamWords?: number;
  /** Levels 1 to 4. Level 5 is the engine at full strength. */
  readonly handicaps: Readonly<Record<1 | 2 | 3 | 4, Handicap>>;
  /** The `advanced` opponent is a plain alpha-beta search to this depth, with this evaluation. */
  readonly advanced: {
    readonly depth: number;
    /** The value of an unfinished position for the side to move. */
    evaluate(position: P): number;
  };
  /** The move of the `baseline` opponent in an unfinished game. Most games use `randomMove`. */
  baselineMove(position: P, random: Random): Move;
}
