import { type Command, Option } from 'commander';
import { ENGINES } from '../../engines/engines.ts';
import { GAME_IDS, titlesOf } from '../../games/games.ts';
import type { GameId } from '../../games/rules.ts';
import { gameArgument, wholeNumber, withExample } from '../flags.ts';
import type { AnalyseFlags } from '../run-analyse.ts';

const MAX_PERFT_DEPTH = 12;

export function defineAnalyse(parent: Command): void {
  const command = parent
    .command('analyse')
    .alias('analyze')
    .description('find the best move and the value of a position')
    .addArgument(gameArgument())
    .argument('[moves...]', 'the moves that lead to the position, or a file that holds them')
    .option(
      '--time <ms>',
      'how long to think (default: 1000; no limit with --solve)',
      wholeNumber(0, 86_400_000),
    )
    .option(
      '--solve',
      `find the exact score (${titlesOf(GAME_IDS.filter((game) => ENGINES[game].hasSolver))})`,
    )
    .option('--no-book', 'do not use the opening book')
    .option('--lines <n>', 'how many moves to value (default: 3; 1 with --solve)', wholeNumber(1, 9))
    .addOption(
      new Option('--perft <depth>', 'count the move sequences of this length instead')
        .argParser(wholeNumber(0, MAX_PERFT_DEPTH))
        .conflicts('solve'),
    )
    .option('--batch', 'read one move list a line from stdin, and answer each with one line')
    .option('--json', 'print one JSON object a line');
  withExample(command, 'analyse quoridor e2 e8 e3 --time 3000', 'analyse connect4 4453 --solve').action(
    async (game: GameId, moves: string[], flags: AnalyseFlags) =>
      (await import('../run-analyse.ts')).analyse(game, moves, flags),
  );
}
