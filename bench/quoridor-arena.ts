// The engine under the Arena's terms, from either seat, against the Arena's two opponents.
import { advancedMove, baselineMove } from '../src/engines/opponents.ts';
import { quoridorEngine } from '../src/engines/quoridor/engine.ts';
import { type Random, seededRandom } from '../src/engines/random.ts';
import { QuoridorPosition } from '../src/games/quoridor/quoridor.ts';
import type { Move, Position } from '../src/games/rules.ts';
import { after } from '../src/games/walk.ts';
import { cpuClock } from './cpu-clock.ts';

type MoveChooser = (position: Position, random: Random) => Move;

const ARENA = { arenaWalls: true, drawAtPly: 79 };
const OPPONENTS: Record<string, MoveChooser> = { random: baselineMove, '2-ply': advancedMove };

/** Searching by the stricter wall rule is slow, so the opponent thinks by the standard one. */
function opponentMove(opponent: MoveChooser, position: QuoridorPosition, random: Random): Move {
  const move = opponent(new QuoridorPosition({ ...position, variant: {} }), random);
  return position.play(move).ok ? move : baselineMove(position, random);
}

function playGame(opponent: MoveChooser, index: number, ms: number) {
  const seat = index % 2 === 0 ? 'first' : 'second';
  const random = seededRandom(index);
  const history: Move[] = [];
  const seen = new Set<string>();
  let position = new QuoridorPosition({ variant: ARENA });
  let repeats = 0;
  while (!position.outcome) {
    let move: Move;
    if (position.turn === seat) {
      const deadline = cpuClock() + ms;
      const timeLeft = () => deadline - cpuClock();
      const search = { position, history, lines: 1, solve: false, book: true, timeLeft, report() {} };
      move = quoridorEngine(search).lines[0].move;
      // Back on a square with no wall placed since: that is a shuffle, wherever the opponent has gone.
      const place = `${position.pawns[seat]} ${position.walls.length}`;
      if (seen.has(place)) repeats++;
      seen.add(place);
    } else move = opponentMove(opponent, position, random);
    history.push(move);
    position = after(position, move);
  }
  return { won: position.outcome.winner === seat, plies: position.ply, repeats };
}

const [games, ms] = process.argv.slice(2).map((text) => (/^[1-9]\d*$/.test(text) ? Number(text) : undefined));
if (!games || !ms) {
  console.error('usage: quoridor-arena.ts GAMES MILLISECONDS');
  process.exit(2);
}

for (const [name, opponent] of Object.entries(OPPONENTS)) {
  const results = Array.from({ length: games }, (_, index) => playGame(opponent, index, ms));
  const longest = Math.max(...results.map(({ plies }) => plies));
  const wins = results.filter(({ won }) => won).length;
  const repeats = results.reduce((sum, result) => sum + result.repeats, 0);
  console.log(`${name}: won ${wins} of ${games}, longest ${longest} plies, ${repeats} steps back`);
  if (wins < games) process.exitCode = 1;
}
