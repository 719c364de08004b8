import type { Random } from '../../src/engines/random.ts';
import type { Move, Position } from '../../src/games/rules.ts';

/** Milliseconds since any fixed moment. */
export type Clock = () => number;

export const wallClock: Clock = () => performance.now();

/** Stands still while other processes have the core, so a busy machine weakens neither side. */
export const cpuClock: Clock = () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
};

export interface Turn {
  readonly position: Position;
  readonly history: readonly Move[];
  readonly ms: number;
  readonly random: Random;
}

export interface Player {
  /** What this player's moves are timed by. */
  readonly clock: Clock;
  /** Runs before each game, off the clock. */
  prepare?(): Promise<void>;
  /** Throwing forfeits the game. */
  move(turn: Turn): Move | Promise<Move>;
  /** Over all its moves in this run, by its own clock. */
  nodesPerSecond?(): number;
  close?(): void;
}
