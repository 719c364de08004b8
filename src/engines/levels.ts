import type { Analysis, Engine, SearchParams } from './engine.ts';
import { ENGINES } from './engines.ts';
import { pick, type Random } from './random.ts';

export const LEVELS = [1, 2, 3, 4, 5] as const;
export type Level = (typeof LEVELS)[number];

export const FULL_STRENGTH = 5;

/** An opponent between two levels plays each move at one of them: at 2.3, three moves in ten are of level 3. */
export function levelForMove(strength: number, random: Random): Level | 0 {
  const isUpper = !Number.isInteger(strength) && random() < strength % 1;
  return LEVELS[Math.floor(strength) + Number(isUpper) - 1] ?? 0;
}

/** A deliberate mistake is one of this many best moves, other than the first. */
const MISTAKE_LINES = 4;

/** The engine's analysis at a level of play. Its first line is the move to play, which below 5 may not be the best. */
export function searchAtLevel(engine: Engine, search: SearchParams, level: Level, random: Random): Analysis {
  if (level === FULL_STRENGTH) return engine(search);
  const { depth, mistakeChance } = ENGINES[search.position.game].handicaps[level];
  const makesMistake = random() < mistakeChance;
  const trimmed = (analysis: Analysis): Analysis => {
    const [first, ...others] = analysis.lines;
    return { ...analysis, lines: [first, ...others.slice(0, search.lines - 1)] };
  };
  const analysis = engine({
    ...search,
    lines: makesMistake ? Math.max(search.lines, MISTAKE_LINES) : search.lines,
    maxDepth: Math.min(depth, search.maxDepth ?? depth),
    solve: false,
    book: false,
    report: (deeper) => search.report(trimmed(deeper)),
  });
  return trimmed(makesMistake ? withMistake(analysis, random) : analysis);
}

/** Puts one of the next best moves first, unless the best move wins at once. */
function withMistake(analysis: Analysis, random: Random): Analysis {
  const [best, ...others] = analysis.lines;
  if (others.length === 0 || (best.verdict?.result === 'win' && best.verdict.plies === 1)) return analysis;
  const chosen = pick(others.slice(0, MISTAKE_LINES - 1), random);
  return {
    ...analysis,
    lines: [chosen, ...analysis.lines.filter((line) => line !== chosen)],
    exact: analysis.exact && chosen.verdict !== undefined,
  };
}
