// The Santorini search without its net, as a line-protocol engine.
import { Searcher } from '../../src/engines/santorini/engine.ts';
import { serve } from './serve.ts';

const searcher = new Searcher(6, undefined);

await serve(
  (position, history, ms) => {
    const due = performance.now() + ms;
    const timeLeft = () => due - performance.now();
    const search = { position, history, lines: 1, solve: false, book: true, timeLeft, report() {} };
    return searcher.analyse(search).lines[0].move;
  },
  ['santorini'],
);
