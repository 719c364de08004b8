// The Santorini search without its net, as a line-protocol engine.
import { unwrap } from '../../src/cli/errors.ts';
import { ok } from '../../src/common/result.ts';
import { Searcher } from '../../src/engines/santorini/engine.ts';
import { type MoveRequest, SAFE_MOVE_MS } from '../../src/serve/bot.ts';
import { serveStdio } from '../../src/serve/stdio.ts';

const searcher = new Searcher(6, undefined);

function choose({ position, history: { moves }, timeMs = SAFE_MOVE_MS }: MoveRequest) {
  const due = performance.now() + timeMs;
  const timeLeft = () => due - performance.now();
  const search = { position, history: moves, lines: 1, solve: false, book: true, timeLeft, report() {} };
  return ok(searcher.analyse(search).lines[0].move);
}

unwrap(await serveStdio({ name: 'simple', games: ['santorini'], choose }));
