import type { Command } from 'commander';
import { withExample } from '../flags.ts';
import { defineArenaGrade } from './arena-grade.ts';
import { defineArenaJoin } from './arena-join.ts';
import { defineArenaListen } from './arena-listen.ts';
import { defineArenaPlay } from './arena-play.ts';
import { defineArenaRelay } from './arena-relay.ts';
import { defineArenaServe } from './arena-serve.ts';

export function defineArena(parent: Command): void {
  const arena = parent.command('arena').description('play, serve, relay and grade Arena battles');
  withExample(arena, 'arena play connect4', 'arena grade all');
  defineArenaPlay(arena);
  defineArenaJoin(arena);
  defineArenaListen(arena);
  defineArenaRelay(arena);
  defineArenaServe(arena);
  defineArenaGrade(arena);
}
