import { readAsset } from '../assets.ts';
import type { Engine } from '../engine.ts';
import { Searcher } from './searcher.ts';

/** A depth-limited search clears its tables, so the weaker levels have a searcher of their own. */
const searchers: { full?: Searcher; limited?: Searcher } = {};

export const santoriniEngine: Engine = (search) => {
  const kind = search.maxDepth === undefined ? 'full' : 'limited';
  searchers[kind] ??= new Searcher(readAsset('data/santorini.net'));
  return searchers[kind].analyse(search);
};
