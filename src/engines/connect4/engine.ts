import type { Analysis, Engine } from '../engine.ts';
import { Board, CELLS } from './board.ts';
import { Candidate } from './candidate.ts';
import { Kernel } from './kernel.ts';

const FIRST_LOOK_PLIES = 8;

let shared: Kernel | undefined;

export const connect4Engine: Engine = (search) => {
  shared ??= new Kernel();
  const kernel = shared;
  const board = Board.of(search.position);
  const candidates = board.columns().map((column) => new Candidate(board, column));
  const nodesBefore = kernel.nodes;
  let depth = 0;
  let solved = false;
  const analysis = (): Analysis => {
    const [best, ...rest] = candidates.toSorted((a, b) => b.score - a.score);
    if (!best) throw new Error('the game is over');
    return {
      lines: [best.line(), ...rest.slice(0, search.lines - 1).map((candidate) => candidate.line())],
      exact: best.exact,
      depth: solved ? CELLS - board.ply : depth,
      nodes: kernel.nodes - nodesBefore,
      source: solved ? 'solver' : 'search',
    };
  };
  kernel.until(
    () => depth >= 2 && search.timeLeft() <= 0,
    () => {
      for (; depth < (search.maxDepth ?? FIRST_LOOK_PLIES); depth++) {
        for (const candidate of candidates) candidate.lookAhead(kernel, depth + 1);
      }
      if (search.maxDepth !== undefined) return;
      search.report(analysis());
      let floor = -CELLS;
      for (const candidate of candidates.toSorted((a, b) => b.score - a.score)) {
        if (search.lines === 1 && !candidate.reaches(kernel, floor + 1)) {
          candidate.guess = -CELLS;
          continue;
        }
        while (!candidate.exact)
          candidate.reaches(kernel, Math.min(candidate.upper, Math.max(candidate.lower + 1, 0)));
        floor = candidate.score;
      }
      solved = true;
    },
  );
  return analysis();
};
