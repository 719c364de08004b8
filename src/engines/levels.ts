import type { GameId } from '../games/rules.ts';
import type { Analysis, Engine, Search } from './engine.ts';
import { pick, type Random } from './random.ts';

export const LEVELS = [1, 2, 3, 4, 5] as const;
export type Level = (typeof LEVELS)[number];

export const FULL_STRENGTH = 5;

interface Handicap {
  /** Plies that the engine may look ahead. */
  readonly depth: number;
  /** The chance that it plays one of its next best moves instead of the best. */
  readonly slip: number;
}

const HANDICAPS: Readonly<Record<GameId, Record<Exclude<Level, typeof FULL_STRENGTH>, Handicap>>> = {
  'tic-tac-toe': {
    1: { depth: 2, slip: 0.4 },
    2: { depth: 4, slip: 0.3 },
    3: { depth: 6, slip: 0.2 },
    4: { depth: 8, slip: 0.08 },
  },
  connect4: {
    1: { depth: 1, slip: 0.5 },
    2: { depth: 2, slip: 0.25 },
    3: { depth: 4, slip: 0.12 },
    4: { depth: 8, slip: 0.04 },
  },
  quoridor: {
    1: { depth: 1, slip: 0.62 },
    2: { depth: 2, slip: 0.25 },
    3: { depth: 3, slip: 0.12 },
    4: { depth: 5, slip: 0.04 },
  },
  santorini: {
    1: { depth: 2, slip: 0.9 },
    2: { depth: 2, slip: 0.2 },
    3: { depth: 3, slip: 0.12 },
    4: { depth: 5, slip: 0.04 },
  },
};

/** A slip chooses among this many of the best moves. */
const SLIP_LINES = 4;

/** The engine's analysis at a level of play. Its first line is the move to play, which below 5 may not be the best. */
export function searchAtLevel(engine: Engine, search: Search, level: Level, random: Random): Analysis {
  if (level === FULL_STRENGTH) return engine(search);
  const { depth, slip } = HANDICAPS[search.position.game][level];
  const slips = random() < slip;
  const trimmed = (analysis: Analysis): Analysis => {
    const [first, ...others] = analysis.lines;
    return { ...analysis, lines: [first, ...others.slice(0, search.lines - 1)] };
  };
  const analysis = engine({
    ...search,
    lines: slips ? Math.max(search.lines, SLIP_LINES) : search.lines,
    maxDepth: Math.min(depth, search.maxDepth ?? depth),
    solve: false,
    book: false,
    report: (deeper) => search.report(trimmed(deeper)),
  });
  return trimmed(slips ? withSlip(analysis, random) : analysis);
}

/** No level overlooks a move that wins on the spot: that would look like mockery. */
function withSlip(analysis: Analysis, random: Random): Analysis {
  const [best, ...others] = analysis.lines;
  if (others.length === 0 || (best.verdict?.result === 'win' && best.verdict.plies === 1)) return analysis;
  const chosen = pick(others.slice(0, SLIP_LINES - 1), random);
  return {
    ...analysis,
    lines: [chosen, ...analysis.lines.filter((line) => line !== chosen)],
    exact: analysis.exact && chosen.verdict !== undefined,
  };
}
