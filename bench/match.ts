import { Argument, Command } from 'commander';
import { wholeNumber } from '../src/cli/flags.ts';
import { printable } from '../src/common/printable.ts';
import { GAME_IDS } from '../src/games/games.ts';
import type { GameId } from '../src/games/rules.ts';
import { appendToLog, resumeLog } from './match/log.ts';
import { OPENING_PLIES } from './match/openings.ts';
import { cpuClock, wallClock } from './match/player.ts';
import { createPlayer, PLAYER_FORMS } from './match/players.ts';
import { playGame, SIDES, type Terms } from './match/referee.ts';
import { formatConduct, formatScore } from './match/totals.ts';

interface Options {
  readonly games: number;
  readonly time: number;
  readonly seed: number;
  readonly openingPlies?: number;
  readonly maxPlies: number;
  readonly cpuTime?: boolean;
  readonly log?: string;
}

const atLeast = (least: number) => wholeNumber(least, 1e9);

async function runMatch(game: GameId, a: string, b: string, options: Options): Promise<void> {
  const { time: ms, seed, maxPlies, openingPlies = OPENING_PLIES[game], cpuTime = false, log } = options;
  const names = { a, b };
  const terms: Terms = { game, ms, seed, openingPlies, maxPlies };
  const clock = cpuTime ? cpuClock : wallClock;
  const players = { a: await createPlayer(a, game, clock), b: await createPlayer(b, game, clock) };
  const games = log ? resumeLog(log, { ...terms, ...names, cpuTime }) : [];
  try {
    while (games.length < options.games) {
      const record = await playGame(terms, players, games.length);
      games.push(record);
      if (log) appendToLog(log, record);
      const ending = `${record.forfeit ? 'forfeit: ' : ''}${printable(record.reason)}`;
      console.log(`${games.length}/${options.games}  ${formatScore(games)}  ${ending}`);
    }
  } finally {
    for (const side of SIDES) players[side].close?.();
  }
  console.log(`${a} against ${b}: ${formatScore(games)}`);
  for (const side of SIDES) {
    const speed = players[side].nodesPerSecond?.();
    const pace = speed ? `, ${(speed / 1e6).toFixed(2)}M nodes/s` : '';
    console.log(`${names[side]}: ${formatConduct(games, side, ms)}${pace}`);
  }
}

const program = new Command('match')
  .description('Plays two players against each other. The score is from the first one named.')
  .addArgument(new Argument('<game>').choices(GAME_IDS))
  .argument('<a>', PLAYER_FORMS)
  .argument('<b>', 'as <a>')
  .option('--games <n>', 'games to play; each opening is played twice, seats swapped', atLeast(1), 200)
  .option('--time <ms>', 'time for each move', atLeast(1), 100)
  .option('--cpu-time', 'time our own players by CPU time, for a busy machine')
  .option('--seed <n>', 'chooses the openings and every other chance', atLeast(0), 1)
  .option('--opening-plies <n>', 'random plies that start a game (default: by game)', atLeast(0))
  .option('--max-plies <n>', 'a game this long is a draw', atLeast(1), 300)
  .option('--log <file>', 'keeps every game, and resumes the match from there')
  .action(runMatch);

await program.parseAsync().catch((error: Error) => program.error(`error: ${error.message}`));
