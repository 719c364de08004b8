// Real Connect 4 games between levels, and against --level auto: npx tsx bench/levels.ts [games]
import { loadEngine } from '../src/engines/engines.ts';
import { ratingOfStrength, scaleOf } from '../src/engines/level-ratings.ts';
import { levelForMove, searchAtLevel } from '../src/engines/levels.ts';
import { baselineMove } from '../src/engines/opponents.ts';
import { seededRandom } from '../src/engines/random.ts';
import { GAMES } from '../src/games/games.ts';
import type { Move, Position } from '../src/games/rules.ts';
import { after } from '../src/games/walk.ts';
import { fittingStrength, type RatedResult } from '../src/progress/rating.ts';

const GAME_COUNT = Number(process.argv[2] ?? 400);
const WARM_UP_GAMES = 15;
const THINK_MS = 20;

const scale = scaleOf({ game: 'connect4' });
if (!scale) throw new Error('Connect 4 has no ratings');
const engine = await loadEngine('connect4');
const random = seededRandom(1);

function moveAt(strength: number, position: Position, history: Move[]): Move {
  const level = levelForMove(strength, random);
  if (level === 0) return baselineMove(position, random);
  const due = performance.now() + THINK_MS;
  const timeLeft = () => due - performance.now();
  const search = { position, history, lines: 1, solve: false, book: true, timeLeft, report() {} };
  return searchAtLevel(engine, search, level, random).lines[0].move;
}

/** The player's score. The seats take turns by the number of the game. */
function play(player: number, opponent: number, number: number): number {
  const seat = number % 2 === 0 ? 'first' : 'second';
  const history: Move[] = [];
  let position = GAMES.connect4.start();
  while (!position.outcome) {
    const move = moveAt(position.turn === seat ? player : opponent, position, history);
    history.push(move);
    position = after(position, move);
  }
  return position.outcome.winner === 'draw' ? 0.5 : Number(position.outcome.winner === seat);
}

const percent = (scores: number[]) =>
  `${Math.round((100 * scores.reduce((a, b) => a + b)) / scores.length)}%`;

for (const strength of [0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4]) {
  const scores = Array.from({ length: GAME_COUNT }, (_, number) => play(strength, 2, number));
  console.log(`level ${strength} (${ratingOfStrength(scale, strength)}) against level 2: ${percent(scores)}`);
}

for (const player of [1, 2, 3]) {
  const results: RatedResult[] = [];
  while (results.length < WARM_UP_GAMES + GAME_COUNT) {
    const strength = fittingStrength(scale, results);
    results.push({ strength, score: play(player, strength, results.length) });
  }
  const later = results.slice(WARM_UP_GAMES);
  const mean = later.reduce((sum, { strength }) => sum + strength, 0) / later.length;
  console.log(
    `level ${player} against auto (${mean.toFixed(1)}): ${percent(later.map(({ score }) => score))}`,
  );
}
