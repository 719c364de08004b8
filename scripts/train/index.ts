// Makes the nets, the book and the traps in data/: npm run train -- --help
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { CommandError } from '../../src/cli/errors.ts';
import { wholeNumber } from '../../src/cli/flags.ts';
import { type BookFlags, growBook } from './connect4/book.ts';
import { CONNECT4_DEFAULTS, Connect4Trainer } from './connect4/trainer.ts';
import { prepareTraps } from './connect4/traps.ts';
import { QUORIDOR_DEFAULTS, QuoridorTrainer } from './quoridor/trainer.ts';
import { runTraining } from './run.ts';
import { SANTORINI_DEFAULTS, SantoriniTrainer } from './santorini/trainer.ts';
import type { TrainDefaults, Trainer, TrainFlags } from './trainer.ts';

const MAX_COUNT = 1_000_000_000;
const MAX_RATE = 0.1;

const positive = wholeNumber(1, MAX_COUNT);
const zeroOrMore = wholeNumber(0, MAX_COUNT);
const plies = wholeNumber(0, 42);

function learningRate(text: string): number {
  if (Number(text) > 0 && Number(text) <= MAX_RATE) return Number(text);
  throw new InvalidArgumentError(`Give a number above 0 and up to ${MAX_RATE}.`);
}

const program = new Command('npm run train --')
  .description("Trains the engines' nets, and makes Connect 4's book and traps.")
  .exitOverride();

function addTrainer(game: string, defaults: TrainDefaults, createTrainer: () => Trainer): void {
  program
    .command(game)
    .description(`train the ${game} net on the engine's own games`)
    .requiredOption('--net <file>', 'the net, which is saved after each round')
    .requiredOption('--samples <file>', 'the samples, to which each game is added')
    .option('--rounds <n>', 'how many times to play and then learn', positive, 1)
    .option('--games <n>', 'games to play in each round; 0 only learns', zeroOrMore, defaults.games)
    .option('--nodes <n>', 'nodes to search for a move', positive, defaults.nodes)
    .option(
      '--epochs <n>',
      'passes over the samples in each round; 0 only plays',
      zeroOrMore,
      defaults.epochs,
    )
    .addOption(
      new Option('--steps <n>', 'samples to learn from in each round, in place of --epochs')
        .argParser(positive)
        .default(defaults.steps)
        .conflicts('epochs'),
    )
    .option('--rate <x>', 'the learning rate at the start', learningRate, defaults.rate)
    .option('--last-rate <x>', 'the learning rate at the end', learningRate)
    .option('--seed <n>', 'chooses the games', wholeNumber(0, 2 ** 32 - 1), 0)
    .action((flags: TrainFlags, command: Command) => {
      const hasEpochs = command.getOptionValueSource('epochs') === 'cli';
      runTraining(createTrainer(), hasEpochs ? { ...flags, steps: undefined } : flags);
    });
}

addTrainer('connect4', CONNECT4_DEFAULTS, () => new Connect4Trainer());
addTrainer('quoridor', QUORIDOR_DEFAULTS, () => new QuoridorTrainer());
addTrainer('santorini', SANTORINI_DEFAULTS, () => new SantoriniTrainer(6));
addTrainer('santorini-5x5', SANTORINI_DEFAULTS, () => new SantoriniTrainer(5));

program
  .command('connect4-book')
  .description("add to Connect 4's opening book")
  .requiredOption('--out <file>', 'the book, which is saved as it grows')
  .option('--trap-plies <n>', "how far to follow the engine's own games for traps", plies, 11)
  .option('--win-plies <n>', 'how far to follow its quickest wins', plies, 8)
  .option('--all-plies <n>', 'how far to score every position', plies, 5)
  .option('--minutes <n>', 'stop scoring positions after this much CPU time', positive)
  .action((flags: BookFlags) => growBook(flags));

program
  .command('connect4-traps')
  .description("prepare Connect 4's traps for the second player")
  .requiredOption('--out <file>', 'the list of traps to write')
  .action(({ out }: { out: string }) => prepareTraps(out));

// npm runs scripts at the package's root, but paths in the arguments start from where the user is.
process.chdir(process.env.INIT_CWD ?? '.');
try {
  program.parse();
} catch (error) {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : 2);
  if (!(error instanceof CommandError)) throw error;
  console.error(`error: ${error.message}`);
  process.exit(error.exitCode);
}
