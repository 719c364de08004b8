/** Two players by their number in the order of joining. The first has the first seat in their first game. */
export type Pairing = readonly [number, number];

export const roundCount = (players: number): number => (players % 2 === 0 ? players - 1 : players);

export const pairingCount = (players: number): number => (players * (players - 1)) / 2;

/**
 * The circle method, with `round` from 0. Each player sits once on either side of each distance from the circle's
 * pivot, which shares the first seats out evenly. The pivot has the bye, or meets the last player of an even field.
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
