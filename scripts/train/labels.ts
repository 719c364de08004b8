/** A position of a self-played game. */
export interface PlayedStep {
  /** The chance that the side to move wins, from 0 to 1. */
  readonly chance: number;
  /** False where a random move was played in place of the best one. */
  readonly playedBest: boolean;
}

/** Turns a search's score into a chance to win. `scale` is the score that is worth one unit of log-odds. */
export const winChance = (score: number, scale: number): number => 1 / (1 + Math.exp(-score / scale));

/**
 * TD(λ): blends each position's chance with that of the next position, whose weight is `lambda`, except across
 * a random move. Gives the steps from last to first.
 */
export function blendChances<Step extends PlayedStep>(steps: readonly Step[], lambda: number): Step[] {
  let next: number | undefined;
  return steps.toReversed().map((step) => {
    next =
      step.playedBest && next !== undefined ? (1 - lambda) * step.chance + lambda * (1 - next) : step.chance;
    return { ...step, chance: next };
  });
}
