import type { Engine } from '../../src/engines/engine.ts';
import { loadEngine } from '../../src/engines/engines.ts';
import { LEVELS, type Level, searchAtLevel } from '../../src/engines/levels.ts';
import { advancedMove } from '../../src/engines/opponents/advanced.ts';
import { baselineMove } from '../../src/engines/opponents/baseline.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { GAMES } from '../../src/games/games.ts';
import type { GameId, Move } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';
import { opening } from './openings.ts';
import { outsidePlayer } from './outside.ts';
import type { Clock, Player, Turn } from './player.ts';

export const PLAYER_FORMS = 'engine, engine:<level>, baseline, advanced or run:<command>';

/** Loads the kernel and lets the compiler optimise it before any clock runs. */
const WARM_UP_MS = 200;
const WARM_UP_PLIES = 6;

export async function createPlayer(name: string, game: GameId, clock: Clock): Promise<Player> {
  if (name.startsWith('run:')) return outsidePlayer(name.slice('run:'.length), game);
  if (name === 'baseline') return { clock, move: ({ position, random }) => baselineMove(position, random) };
  if (name === 'advanced') return { clock, move: ({ position, random }) => advancedMove(position, random) };
  const level = name === 'engine' ? LEVELS.at(-1) : LEVELS.find((each) => name === `engine:${each}`);
  if (level) return enginePlayer(await loadEngine(game), level, game, clock);
  throw new Error(`${JSON.stringify(name)} is no player: write ${PLAYER_FORMS}`);
}

function enginePlayer(engine: Engine, level: Level, game: GameId, clock: Clock): Player {
  const move = ({ position, history, ms, random }: Turn): Move => {
    const deadline = clock() + ms;
    const timeLeft = () => deadline - clock();
    const search = { position, history, lines: 1, solve: false, book: true, timeLeft, report() {} };
    return searchAtLevel(engine, search, level, random).lines[0].move;
  };
  const random = seededRandom(0);
  const history = opening(game, WARM_UP_PLIES, random);
  move({ position: after(GAMES[game].start(), ...history), history, ms: WARM_UP_MS, random });
  return { clock, move };
}
