import { createInterface } from 'node:readline';
import { GAME_IDS, GAMES } from '../../src/games/games.ts';
import type { GameId, Move, Position } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';

type ChooseMove = (position: Position, history: readonly Move[], ms: number) => Move;

/** Speaks the line protocol of `tableflip match` on the standard input and output. */
export async function serve(choose: ChooseMove, games: readonly GameId[] = GAME_IDS): Promise<void> {
  let game: GameId | undefined;
  for await (const line of createInterface({ input: process.stdin })) {
    const [request, argument, ...moves] = line.split(' ');
    if (request === 'new') {
      game = games.find((id) => id === argument);
      if (!game) throw new Error(`this player plays only ${games.join(', ')}`);
      console.log('ready');
    } else if (request === 'go' && game)
      console.log(`move ${choose(after(GAMES[game].start(), ...moves), moves, Number(argument))}`);
  }
}
