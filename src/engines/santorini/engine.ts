import { readFileSync } from 'node:fs';
import { packagePath } from '../assets.ts';
import type { Engine } from '../engine.ts';
import { Searcher } from './searcher.ts';

const NET_PATH = packagePath('data', 'santorini.net');

let searcher: Searcher | undefined;

export const santoriniEngine: Engine = (search) => {
  searcher ??= new Searcher(readFileSync(NET_PATH));
  return searcher.analyse(search);
};
