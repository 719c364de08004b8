import { OK, ok, type Result } from '../../common/result.ts';
import { EnginePool } from '../../engines/pool.ts';
import type { Match } from '../../match/match.ts';
import { PUZZLE_ATTEMPTS, solvedPositions } from '../../records/puzzle-history.ts';
import { listRecords, readRecord } from '../../records/record-store.ts';
import { fromRecord, restore } from '../../records/saved-game.ts';
import { choosePuzzles, type PuzzleChoice } from '../../review/puzzle-set.ts';
import { Review } from '../../review/review.ts';
import type { AppState } from '../app/app-state.ts';
import { practise } from '../review/show-replay.ts';
import { SlipRound, WinRound } from './puzzle-round.ts';

const MAX_GAMES = 10;
/** Bots may have played many games since the person's last. */
const MAX_RECORDS_READ = 500;

/** The latest games in which a person made a move. A record that cannot be read is left to the list of past games. */
function recentGames(): Result<Match[]> {
  const paths = listRecords();
  if (!paths.ok) return paths;
  const games: Match[] = [];
  for (const path of paths.value.slice(0, MAX_RECORDS_READ)) {
    const record = readRecord(path);
    if (!record.ok || !record.value.plies.some(({ by }) => by === 'person')) continue;
    const saved = fromRecord(record.value, path);
    if (saved.ok && games.push(restore(saved.value)) === MAX_GAMES) break;
  }
  return ok(games);
}

/** Turns the slips of the person's recent games into puzzles, apart from those that they have solved. */
export async function showRecentPuzzles(app: AppState): Promise<Result> {
  const games = recentGames();
  if (!games.ok) return games;
  const pool = new EnginePool();
  const sources = games.value.map((match) => {
    const review = new Review(match);
    return { review, finish: (signal: AbortSignal) => review.run(pool, signal) };
  });
  const solved = solvedPositions(app.progress.entries(PUZZLE_ATTEMPTS));
  await practise(app, new SlipRound(app.progress, pool, sources, solved)).finally(() => pool.close());
  return OK;
}

/** Shows a round of the puzzles that ship, or the one of the day. */
export async function showWinPuzzles(app: AppState, choice: PuzzleChoice): Promise<Result> {
  const puzzles = choosePuzzles(choice);
  if (!puzzles.ok) return puzzles;
  const pool = new EnginePool();
  await practise(app, new WinRound(app.progress, pool, puzzles.value, choice.daily)).finally(() =>
    pool.close(),
  );
  return OK;
}
