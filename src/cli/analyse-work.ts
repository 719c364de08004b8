// The long work of `analyse`. It runs on this thread: there is nothing else to do, and a worker would slow the start.

import { ok, type Result } from '../common/result.ts';
import type { Analysis, SearchParams } from '../engines/engine.ts';
import { countText, valueText } from '../engines/engine.ts';
import { runEngine, teamMemory } from '../engines/engines.ts';
import type { HelperThreads } from '../engines/thread.ts';
import type { GameSetup } from '../games/games.ts';
import type { Position } from '../games/rules.ts';
import { after, perft } from '../games/walk.ts';
import { BlockingWork } from './blocking-work.ts';

/** Counting this deep takes some milliseconds in any game, so progress is reported between such counts. */
const QUICK_PERFT_DEPTH = 2;

export function countSequences(start: Position, length: number): number {
  const startedAt = performance.now();
  let count = 0;
  let done = 0;
  const work = new BlockingWork(() => `${(100 * done).toFixed(1)}% done, ${countText(count)} sequences`);
  function visit(position: Position, depth: number, share: number): void {
    if (depth <= QUICK_PERFT_DEPTH || position.outcome) {
      count += perft(position, depth);
      done += share;
      work.poll(performance.now() - startedAt);
      return;
    }
    const moves = position.legalMoves();
    for (const move of moves) visit(after(position, move), depth - 1, share / moves.length);
  }
  visit(start, length, 1);
  work.finish();
  return count;
}

type PositionToSearch = Pick<SearchParams, 'position' | 'history' | 'lines' | 'solve' | 'book'> & {
  readonly setup: GameSetup;
};

let helperThreads: HelperThreads | undefined;

async function loadHelpers(): Promise<HelperThreads> {
  helperThreads ??= new (await import('../engines/thread.ts')).HelperThreads();
  return helperThreads;
}

function describeSearch(latest: Analysis | undefined): string {
  if (!latest) return 'searching';
  const [best] = latest.lines;
  return `searching; the best so far is ${best.move}, ${valueText(best)}`;
}

/** The analysis, and the milliseconds that it took. Other cores help where the engine can share a search. */
export async function searchPosition(
  request: PositionToSearch,
  timeMs: number,
): Promise<Result<{ analysis: Analysis; ms: number }>> {
  const { setup, history: moves, lines, book } = request;
  const { game } = setup;
  const memory = teamMemory(game, lines);
  const helpers = memory && (await loadHelpers());
  const team = memory && helpers?.count ? { memory, isHelper: false } : undefined;
  const helperJob = team && { ...setup, moves, lines, book, team: { ...team, isHelper: true } };
  let latest: Analysis | undefined;
  const work = new BlockingWork(() => describeSearch(latest));
  let startedAt = 0;
  const timeLeft = () => {
    const elapsedMs = performance.now() - startedAt;
    work.poll(elapsedMs);
    return timeMs - elapsedMs;
  };
  const report = (analysis: Analysis) => {
    latest = analysis;
  };
  const callHelpers = () => helperJob && helpers?.start(helperJob);
  const result = await runEngine(game, (engine) => {
    startedAt = performance.now();
    return engine({ ...request, team, callHelpers, timeLeft, report });
  });
  const ms = performance.now() - startedAt;
  helpers?.finish();
  work.finish();
  return result.ok ? ok({ analysis: result.value, ms }) : result;
}
