// A match's label is stored in records and sent in the feed, so it is also how their readers learn these facts.

export const roundLabel = (round: number): string => `round ${round}`;
export const gameLabel = (game: number): string => `game ${game}`;

const numberAfter = (word: string, label: string): number | undefined => {
  const digits = new RegExp(`^${word} (\\d+)$`).exec(label)?.[1];
  return digits === undefined ? undefined : Number(digits);
};

/** The round of a tournament's game. */
export const roundIn = (label: string): number | undefined => numberAfter('round', label);
/** Which game of a duel it is, from 1. */
export const gameNumberIn = (label: string): number | undefined => numberAfter('game', label);

/** An Arena labels a battle with its case, where a client labels it with the Arena's address. */
export const isCaseName = (label: string): boolean => /^[A-Z_\d]+$/.test(label);
