/** Two players, as indexes in the order of joining. The first has the first seat in their first game. */
export type Pairing = readonly [number, number];

export const roundCount = (players: number): number => (players % 2 === 0 ? players - 1 : players);

export const pairingCount = (players: number): number => (players * (players - 1)) / 2;

/**
 * The pairings of one round, counted from 0, by the circle method. The players stand in a circle, and in round r
 * those at the same distance on either side of player r meet. Player r has the bye or, in an even field, meets the
 * last player, who stands outside the circle. The first seat changes sides with the distance, to share it out evenly.
 */
export function pairingsOf(players: number, round: number): Pairing[] {
  const circle = roundCount(players);
  const pairings: Pairing[] = [];
  if (circle < players) pairings.push(round % 2 === 0 ? [round, circle] : [circle, round]);
  for (let distance = 1; distance < circle / 2; distance++) {
    const ahead = (round + distance) % circle;
    const behind = (round - distance + circle) % circle;
    pairings.push(distance % 2 === 1 ? [ahead, behind] : [behind, ahead]);
  }
  return pairings;
}
