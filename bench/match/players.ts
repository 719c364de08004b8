import type { Engine } from '../../src/engines/engine.ts';
import { loadEngine } from '../../src/engines/engines.ts';
import { FULL_STRENGTH, LEVELS, type Level, searchAtLevel } from '../../src/engines/levels.ts';
import { advancedMove } from '../../src/engines/opponents/advanced.ts';
import { baselineMove } from '../../src/engines/opponents/baseline.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { Searcher } from '../../src/engines/santorini/searcher.ts';
import { GAMES } from '../../src/games/games.ts';
import type { GameId, Move } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';
import { beginnerMove } from './beginner.ts';
import { opening } from './openings.ts';
import { outsidePlayer } from './outside.ts';
import type { Clock, Player, Turn } from './player.ts';

export const PLAYER_FORMS = 'engine, engine:<level>, simple, baseline, beginner, advanced or run:<command>';

/** Loads the kernel and lets the compiler optimise it before any clock runs. */
const WARM_UP_MS = 200;
const WARM_UP_PLIES = 6;

const UNTIMED = new Map([
  ['baseline', baselineMove],
  ['beginner', beginnerMove],
  ['advanced', advancedMove],
]);

export async function createPlayer(name: string, game: GameId, clock: Clock): Promise<Player> {
  if (name.startsWith('run:')) return outsidePlayer(name.slice('run:'.length), game);
  const untimed = UNTIMED.get(name);
  if (untimed) return { clock, move: ({ position, random }) => untimed(position, random) };
  if (name === 'simple') return enginePlayer(simpleEngine(game), FULL_STRENGTH, game, clock);
  const level = name === 'engine' ? FULL_STRENGTH : LEVELS.find((each) => name === `engine:${each}`);
  if (level) return enginePlayer(await loadEngine(game), level, game, clock);
  throw new Error(`${JSON.stringify(name)} is no player: write ${PLAYER_FORMS}`);
}

/** The Santorini search without its net. */
function simpleEngine(game: GameId): Engine {
  if (game !== 'santorini') throw new Error('"simple" plays only santorini');
  const searcher = new Searcher(undefined);
  return (search) => searcher.analyse(search);
}

function enginePlayer(engine: Engine, level: Level, game: GameId, clock: Clock): Player {
  const spent = { nodes: 0, ms: 0 };
  const move = ({ position, history, ms, random }: Turn): Move => {
    const started = clock();
    const timeLeft = () => started + ms - clock();
    const search = { position, history, lines: 1, solve: false, book: true, timeLeft, report() {} };
    const { lines, nodes } = searchAtLevel(engine, search, level, random);
    spent.nodes += nodes;
    spent.ms += clock() - started;
    return lines[0].move;
  };
  const random = seededRandom(0);
  const history = opening(game, WARM_UP_PLIES, random);
  move({ position: after(GAMES[game].start(), ...history), history, ms: WARM_UP_MS, random });
  return { clock, move, nodesPerSecond: () => (spent.nodes / spent.ms) * 1000 };
}
