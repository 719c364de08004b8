import { OK, type Result } from '../../../common/result.ts';
import type { EnginePool } from '../../../engines/pool.ts';
import { seatAtPly } from '../../../games/rules.ts';
import type { Match } from '../../../match/match.ts';
import { fromMatch, restore, type SavedGame } from '../../../records/saved-game.ts';
import { type LocalGame, startLocalGame } from '../../../session/local-game.ts';
import { Session } from '../../../session/session.ts';
import type { AppState } from '../../stores/app-state.ts';
import { ReplayStore } from '../../stores/replay-store.ts';
import { createSessionScreen } from './show-session.tsx';

interface ReplayOptions {
  /** Whether to start a review at once. */
  readonly review?: boolean;
  /** The review's time for each position, in milliseconds. */
  readonly time?: number;
  /** It is a position to study even if the game is over. A list of moves that ends in mid-game always is. */
  readonly isAnalysis?: boolean;
  /** Workers to share. By default the replay has its own. */
  readonly pool?: EnginePool;
}

/** Shows a past game until the person leaves it. */
export async function showReplay(
  app: AppState,
  saved: SavedGame,
  options: ReplayOptions = {},
): Promise<Result> {
  const match = restore(saved);
  const isAnalysis = options.isAnalysis ?? (match.source === 'file' && !match.result);
  const session = new Session({
    title: isAnalysis ? 'Analyse' : 'Replay',
    layout: 'single',
    pool: options.pool,
  });
  const replay = new ReplayStore(match, session.pool, (opening, vs) => {
    const { game, position } = match;
    const variation = { game, variant: position.variant, vs, seat: seatAtPly(opening.length), opening };
    app.runTask(showVariation(app, variation, session.pool));
  });
  session.matches.add(match);
  const screen = createSessionScreen(app, session, { replay });
  // A finished game opens at its start. Anything else is a position to analyse, and opens at its end.
  screen.view.selector.timeline.seek(match.result && !isAnalysis ? 0 : match.plies.length);
  if (saved.notice) session.notices.add(saved.notice);
  if (options.review) replay.startReview(options.time);

  await app.show(screen);
  screen.dispose();
  replay.close();
  await session.close();
  return OK;
}

/** Opens the review of a match on top of the current screen. */
export function reviewMatch(app: AppState, match: Match, pool: EnginePool): void {
  app.runTask(showReplay(app, fromMatch(match), { review: true, pool }));
}

/** A game that branches off a replay. The person plays on against the engine, or tries moves for both sides. */
async function showVariation(app: AppState, game: LocalGame, pool: EnginePool): Promise<void> {
  const isRealGame = game.vs === 'engine';
  const title = isRealGame ? 'Playing on' : 'Variation';
  const session = new Session({ title, layout: 'single', pool, record: isRealGame && app.keepsRecords });
  startLocalGame(session, game, { pool, mode: isRealGame ? 'manual' : 'assist' });
  const screen = createSessionScreen(app, session, { onReview: (match) => reviewMatch(app, match, pool) });

  await app.show(screen);
  screen.dispose();
  await session.close();
}
