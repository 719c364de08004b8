import { type Command, Option } from 'commander';
import { GAME_IDS } from '../../games/games.ts';
import { wholeNumber, withExample, withOutputFlags } from '../flags.ts';
import type { ReplayFlags } from '../run-replay.ts';

export function defineReplay(parent: Command): void {
  const command = parent
    .command('replay')
    .description('step through a saved game, or list past games')
    .argument('[file]', 'a record, a move list or a saved Arena event stream')
    .addOption(new Option('--game <game>', 'the game, where the moves leave it open').choices(GAME_IDS))
    .option('--moves <list>', 'moves to study, in place of a file')
    .option('--review', 'have the engine mark mistakes and blunders')
    .option('--time <ms>', "the review's time for each position", wholeNumber(1, 3_600_000))
    .addOption(new Option('--export', 'print the game as a plain move list').conflicts(['json', 'review']));
  withExample(withOutputFlags(command), 'replay', 'replay game.txt --game quoridor --review').action(
    async (file: string | undefined, flags: ReplayFlags) =>
      (await import('../run-replay.ts')).replay(file, flags),
  );
}
