import type { Command } from 'commander';
import { withExample } from '../flags.ts';
import { defineSantoriniHost } from './santorini-host.ts';
import { defineSantoriniJoin } from './santorini-join.ts';

export function defineSantorini(parent: Command): void {
  const santorini = parent.command('santorini').description('host or join a Santorini tournament over TCP');
  withExample(santorini, 'santorini host --players 4 --house engine');
  defineSantoriniHost(santorini);
  defineSantoriniJoin(santorini);
}
