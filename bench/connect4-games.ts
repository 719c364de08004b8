// The engine's results and its use of the Arena's clock, in CPU time: npx tsx bench/connect4-games.ts [games]
import { z } from 'zod';
import { Bitboard } from '../src/engines/connect4/board.ts';
import { connect4Engine } from '../src/engines/connect4/engine.ts';
import { Connect4Kernel } from '../src/engines/connect4/kernel.ts';
import { Root } from '../src/engines/connect4/root.ts';
import { temptingColumns } from '../src/engines/connect4/traps.ts';
import { moveBudget } from '../src/engines/engines.ts';
import { baselineMove } from '../src/engines/opponents.ts';
import { pick, seededRandom } from '../src/engines/random.ts';
import { COLUMNS, connect4 } from '../src/games/connect4.ts';
import { type Move, type Position, SEATS, type Seat } from '../src/games/rules.ts';
import { after } from '../src/games/walk.ts';
import { cpuClock } from './cpu-clock.ts';

const CLOCK_MS = 18_000;
const INCREMENT_MS = 2000;

const games = z.coerce.number().int().positive().default(50).parse(process.argv[2]);
const random = seededRandom(1);
const judge = new Connect4Kernel();
judge.useBook(true);

/** Gives every reply that is to be played out. */
type ReplyChooser = (position: Position) => Move[];

const named = (columns: readonly number[]): Move[] => COLUMNS.filter((_, column) => columns.includes(column));

/** The advanced opponent, ours or the original, always plays one of these: so this walks all its games. */
const advanced: ReplyChooser = (position) => named(temptingColumns(judge, Bitboard.of(position)));
const baseline: ReplyChooser = (position) => [baselineMove(position, random)];
/** Random moves that do not lose at once keep a game going, and roam all over the book. */
const careful: ReplyChooser = (position) => {
  const safe = named(Bitboard.of(position).safeColumns());
  return safe.length > 0 ? [pick(safe, random)] : baseline(position);
};

const perfect: ReplyChooser = (position) => {
  const root = new Root(judge, Bitboard.of(position));
  root.findScore();
  const best = root.candidates.filter((move) => move.reaches(judge, root.upper));
  return named([pick(best, random).column]);
};

interface PlayedGame {
  readonly history: readonly Move[];
  readonly moveMs: readonly number[];
  /** Moves that were neither obvious nor proven. */
  readonly guesses: number;
}

function* playOut(
  seat: Seat,
  opponent: ReplyChooser,
  game: PlayedGame,
): Generator<PlayedGame & { won: boolean }> {
  const { history, moveMs, guesses } = game;
  const position = after(connect4.start(), ...history);
  if (position.outcome) yield { ...game, won: position.outcome.winner === seat };
  else if (position.turn !== seat) {
    for (const move of opponent(position))
      yield* playOut(seat, opponent, { ...game, history: [...history, move] });
  } else {
    const leftMs = moveMs.reduce((left, ms) => left - ms + INCREMENT_MS, CLOCK_MS);
    const { timeMs } = moveBudget('connect4', { leftMs, fullMs: CLOCK_MS });
    const start = cpuClock();
    const timeLeft = () => start + timeMs - cpuClock();
    const search = { position, history, lines: 1, solve: false, book: true, timeLeft, report() {} };
    const { lines, source } = connect4Engine(search);
    yield* playOut(seat, opponent, {
      history: [...history, lines[0].move],
      moveMs: [...moveMs, cpuClock() - start],
      guesses: guesses + Number(source === 'search' && Bitboard.of(position).safeColumns().length > 1),
    });
  }
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

for (const [name, opponent] of Object.entries({ advanced, baseline, careful, perfect })) {
  for (const seat of SEATS) {
    const played = Array.from({ length: opponent === advanced ? 1 : games }, () => [
      ...playOut(seat, opponent, { history: [], moveMs: [], guesses: 0 }),
    ]).flat();
    const mean = (measure: (game: PlayedGame) => number) =>
      Math.round(sum(played.map(measure)) / played.length);
    const slowest = Math.round(Math.max(...played.map(({ moveMs }) => Math.max(...moveMs))));
    console.log(
      `${seat} against ${name}: won ${played.filter(({ won }) => won).length} of ${played.length};`,
      `${mean(({ history }) => history.length)} plies and ${mean(({ moveMs }) => sum(moveMs))} ms a game;`,
      `slowest move ${slowest} ms; ${sum(played.map(({ guesses }) => guesses))} guesses`,
    );
    const failure = played.find(({ won }) => !won);
    if (failure) console.log(`  not won: ${failure.history.join(' ')}`);
  }
}
