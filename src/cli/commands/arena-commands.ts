import type { Command } from 'commander';
import { defineArenaJoin } from './arena-join.ts';
import { defineArenaPlay } from './arena-play.ts';
import { defineArenaServe } from './arena-serve.ts';

export function defineArena(parent: Command): void {
  const arena = parent.command('arena').description('play, serve, relay and grade Arena battles');
  defineArenaPlay(arena);
  defineArenaJoin(arena);
  defineArenaServe(arena);
}
