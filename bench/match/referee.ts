import { z } from 'zod';
import { nextSeed, seededRandom } from '../../src/engines/random.ts';
import { GAMES } from '../../src/games/games.ts';
import type { GameId, Seat } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';
import { opening } from './openings.ts';
import type { Player } from './player.ts';

export const SIDES = ['a', 'b'] as const;
export type Side = (typeof SIDES)[number];

export interface Terms {
  readonly game: GameId;
  readonly ms: number;
  readonly seed: number;
  readonly openingPlies: number;
  readonly maxPlies: number;
}

export const gameRecord = z.object({
  winner: z.enum([...SIDES, 'draw']),
  reason: z.string(),
  forfeit: z.boolean(),
  moves: z.array(z.string()),
  /** The milliseconds that each of a side's moves took. */
  times: z.record(z.enum(SIDES), z.array(z.number())),
});
export type GameRecord = z.infer<typeof gameRecord>;

/** Games 0 and 1 share an opening with the seats swapped, as do 2 and 3, and so on. */
export async function playGame(
  terms: Terms,
  players: Record<Side, Player>,
  index: number,
): Promise<GameRecord> {
  const random = seededRandom(nextSeed(seededRandom(terms.seed)) + Math.floor(index / 2));
  const sides: Record<Seat, Side> =
    index % 2 === 0 ? { first: 'a', second: 'b' } : { first: 'b', second: 'a' };
  const moves = opening(terms.game, terms.openingPlies, random);
  const times: GameRecord['times'] = { a: [], b: [] };
  for (const side of SIDES) await players[side].prepare?.();

  let position = after(GAMES[terms.game].start(), ...moves);
  while (!position.outcome && position.ply < terms.maxPlies) {
    const side = sides[position.turn];
    const player = players[side];
    try {
      const started = player.clock();
      const move = await player.move({ position, history: [...moves], ms: terms.ms, random });
      times[side].push(Number((player.clock() - started).toFixed(1)));
      position = after(position, move);
      moves.push(move);
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      return { winner: side === 'a' ? 'b' : 'a', reason, forfeit: true, moves, times };
    }
  }
  const { winner, reason } = position.outcome ?? {
    winner: 'draw',
    reason: `the cap of ${terms.maxPlies} plies`,
  };
  return { winner: winner === 'draw' ? winner : sides[winner], reason, forfeit: false, moves, times };
}
