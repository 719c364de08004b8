import { OK, type Result } from '../../common/result.ts';
import type { EnginePool } from '../../engines/pool.ts';
import type { Move } from '../../games/rules.ts';
import type { Match } from '../../match/match.ts';
import { fromMatch, restore, type SavedGame } from '../../records/saved-game.ts';
import { type LocalGame, startLocalGame } from '../../session/local-game.ts';
import { Session } from '../../session/session.ts';
import type { AppState } from '../app/app-state.ts';
import { type PuzzleRound, SlipRound } from '../puzzles/puzzle-round.ts';
import { showRound } from '../puzzles/round-screen.tsx';
import { createSessionScreen, type SessionScreenHandle } from '../session/session-screen.tsx';
import { type ReplayActions, ReplayStore } from './replay-store.ts';

/** A search that runs out of time may give a line of only one move, which would show nothing. */
const MIN_LINE_PLIES = 6;

interface ReplayOptions {
  /** Whether to start a review at once. */
  readonly review?: boolean;
  /** The review's time for each position, in milliseconds. */
  readonly time?: number;
  /** It is a position to study even if the game is over. A list of moves that ends in mid-game always is. */
  readonly isAnalysis?: boolean;
  /** Workers to share. By default the replay has its own. */
  readonly pool?: EnginePool;
  /** In place of "Replay". */
  readonly title?: string;
  /** How many plies to show at first. */
  readonly ply?: number;
  /** The engine plays on until the game has this many plies. */
  readonly minPlies?: number;
}

/** Shows a past game until the person leaves it. */
export async function showReplay(
  app: AppState,
  saved: SavedGame,
  options: ReplayOptions = {},
): Promise<Result> {
  const match = restore(saved);
  const isAnalysis = options.isAnalysis ?? (match.traits.isMoveList && !match.result);
  const session = new Session({
    title: options.title ?? (isAnalysis ? 'Analyse' : 'Replay'),
    layout: 'single',
    pool: options.pool,
  });
  const replay = new ReplayStore(match, session.pool, replayActions(app, match, session.pool));
  session.matches.add(match);
  const screen = createSessionScreen(app, session, { replay });
  // A finished game opens at its start. Anything else is a position to analyse, and opens at its end.
  const { timeline } = screen.view.selector;
  timeline.seek(options.ply ?? (match.result && !isAnalysis ? 0 : match.plies.length));
  replay.openFirstSlipOn(timeline);
  if (saved.notices?.length) session.notices.add(saved.notices.join('; '));
  if (options.review) replay.startReview(options.time);
  if (options.minPlies) void replay.extendTo(options.minPlies).then((result) => app.messages.report(result));

  await showUntilLeft(app, session, screen);
  return OK;
}

async function showUntilLeft(app: AppState, session: Session, screen: SessionScreenHandle): Promise<void> {
  await app.show(screen);
  screen.dispose();
  screen.view.options.replay?.close();
  await session.close();
}

function replayActions(app: AppState, match: Match, pool: EnginePool): ReplayActions {
  return {
    openVariation(opening, vs) {
      const variation = { ...match.setup, vs, seat: match.turnAt(opening.length), opening };
      app.runTask(showVariation(app, variation, pool));
    },
    showLine: (ply, line) =>
      app.runTask(
        showReplay(app, branchOf(match, ply, line), {
          title: 'Better line',
          ply: ply + 1,
          minPlies: ply + MIN_LINE_PLIES,
          pool,
        }),
      ),
    showPuzzles: (source) => app.runTask(practise(app, new SlipRound(app.progress, pool, [source]))),
  };
}

/** The first plies of a match, followed by other moves. */
function branchOf(match: Match, ply: number, line: readonly Move[] = []): SavedGame {
  const { id, setup, players, ownSeat } = match;
  const kept = match.plies.slice(0, ply).map(({ move, by }) => ({ move, by }));
  return {
    setup: { ...setup, id, players, ownSeat, source: 'file' },
    plies: [...kept, ...line.map((move) => ({ move, by: 'engine' as const }))],
  };
}

/** Shows a round of puzzles. Each is a replay of its game up to the move that is asked for. */
export function practise(app: AppState, round: PuzzleRound): Promise<void> {
  const { pool, title } = round;
  return showRound(app, round, async (puzzle) => {
    const { match } = puzzle.task;
    const replay = new ReplayStore(match, pool, replayActions(app, match, pool), puzzle);
    const session = new Session({ title, layout: 'single', pool });
    session.matches.add(match);
    const screen = createSessionScreen(app, session, { replay });
    puzzle.subscribe(() => {
      if (!puzzle.goesOn) return;
      app.input.pause();
      app.screens.close(screen);
    });

    await showUntilLeft(app, session, screen);
  });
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

  await showUntilLeft(app, session, screen);
}
