import type { Command } from 'commander';
import type { GameId } from '../../games/rules.ts';
import { DEFAULT_HOST } from '../../plans/defaults.ts';
import { parsePort, parseSprt } from '../../plans/inputs.ts';
import type { MatchSettings } from '../../plans/match.ts';
import { MATCH_DEFAULTS, MATCH_LIMITS } from '../../tournament/runner/settings.ts';
import { unwrap } from '../errors.ts';
import {
  flagParser,
  gameArgument,
  type OutputFlags,
  wholeNumber,
  withExample,
  withOutputFlags,
} from '../flags.ts';

type MatchFlags = Omit<MatchSettings, 'game' | 'players' | 'resume'> &
  OutputFlags & { readonly resume?: string | true };

const PLAYERS_HELP = `
A player is [NAME=] and one of:
  engine, engine:1 to engine:5, advanced, baseline
  run:COMMAND    a program that speaks the line protocol (docs/formats/line-protocol.md)
  tcp:COMMAND    a Santorini bot, with {host}, {port} and {name} replaced
  arena:COMMAND  an Arena bot, with PORT and ARENA_URL in its environment
Commands run through the shell, as you and with no sandbox.`;

const milliseconds = wholeNumber(1, MATCH_LIMITS.ms);

export function defineMatch(parent: Command): void {
  const { games, sprtGames, moveMs, startMs, maxPlies } = MATCH_DEFAULTS;
  const command = parent
    .command('match')
    .description('play engines and bots against each other, and rate them')
    .usage('<game> <player> <player>... [options]')
    .addArgument(gameArgument().argOptional())
    .argument('[players...]')
    .option(
      '--games <n>',
      `games for each pairing (default: ${games}, or up to ${sprtGames} with --sprt)`,
      wholeNumber(1, MATCH_LIMITS.games),
    )
    .option(
      '--time <ms>',
      `time for a move; a program forfeits a second later (default: ${moveMs}, and more for tcp: and arena:)`,
      milliseconds,
    )
    .option(
      '--concurrency <n>',
      'games at once (default: one less than the cores, up to 8)',
      wholeNumber(1, MATCH_LIMITS.concurrency),
    )
    .option(
      '--opening-plies <n>',
      'random plies that start each pair of games (default: by game)',
      wholeNumber(0, MATCH_LIMITS.openingPlies),
    )
    .option('--seed <n>', "choose the openings and the built-in players' luck", wholeNumber(0, 2 ** 32 - 1))
    .option(
      '--sprt <elo0,elo1>',
      'stop a duel once it shows which of these leads the first player has',
      flagParser(parseSprt),
    )
    .option(
      '--max-plies <n>',
      `draw a Quoridor or Santorini game at this length (default: ${maxPlies})`,
      wholeNumber(1, MATCH_LIMITS.maxPlies),
    )
    .option(
      '--start-time <ms>',
      `time for a program to start and be ready (default: ${startMs})`,
      milliseconds,
    )
    .option('--resume [match]', 'go on with a match: its name, its path, or by default the last')
    .option('--report <file>', 'write the results to a .md or .csv file')
    .option(
      '--host <address>',
      'the address for `tableflip watch`; 0.0.0.0 lets other machines in',
      DEFAULT_HOST,
    )
    .option(
      '--watch-port <n>',
      'the port for `tableflip watch` (default: any free one)',
      flagParser(parsePort),
    )
    .addHelpText('after', PLAYERS_HELP);
  withExample(
    withOutputFlags(command),
    'match quoridor engine:2 engine:3 advanced --games 10',
    "match connect4 'new=run:./new-bot' 'old=run:./old-bot' --sprt 0,20",
  ).action(match);
}

async function match(game: GameId | undefined, players: string[], flags: MatchFlags): Promise<void> {
  const [{ runPlan }, { matchPlan }] = await Promise.all([
    import('../run-session.ts'),
    import('../../plans/match.ts'),
  ]);
  const resume = flags.resume === true ? 'last' : flags.resume;
  await runPlan(unwrap(matchPlan({ ...flags, game, players, resume })), flags);
}
