import { createInterface } from 'node:readline';
import { GAME_IDS, startOf } from '../../src/games/games.ts';
import type { GameId, Move, Position } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';

type ChooseMove = (position: Position, history: readonly Move[], ms: number) => Move;

/** Speaks the line protocol of `tableflip match` on the standard input and output. */
export async function serve(choose: ChooseMove, games: readonly GameId[] = GAME_IDS): Promise<void> {
  let start: Position | undefined;
  for await (const line of createInterface({ input: process.stdin })) {
    const [request, argument, ...moves] = line.split(' ');
    if (request === 'new') {
      const game = games.find((id) => id === argument);
      if (!game) throw new Error(`this player plays only ${games.join(', ')}`);
      start = startOf({ game, from: moves[0] });
      console.log('ready');
    } else if (request === 'go' && start)
      console.log(`move ${choose(after(start, ...moves), moves, Number(argument))}`);
  }
}
