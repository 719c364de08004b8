import { OK, type Result } from '../../common/result.ts';
import type { EnginePool } from '../../engines/pool.ts';
import { setupOf } from '../../games/games.ts';
import type { Move, Position } from '../../games/rules.ts';
import type { Match } from '../../match/match.ts';
import { fromMatch, restore, type SavedGame } from '../../records/saved-game.ts';
import { type LocalGame, sameOpponent, startLocalGame } from '../../session/local-game.ts';
import { Session } from '../../session/session.ts';
import type { AppState } from '../app/app-state.ts';
import { type PuzzleRound, SlipRound } from '../puzzles/puzzle-round.ts';
import { showRound } from '../puzzles/round-screen.tsx';
import { createSessionScreen, type SessionScreenHandle } from '../session/session-screen.tsx';
import { LINE_PLIES, type ReplayActions, ReplayStore } from './replay-store.ts';
import { Variations } from './variations.ts';

const REVIEW = 'Review';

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

/** Shows a past game or an analysis board until the person leaves it. */
export async function showReplay(
  app: AppState,
  saved: SavedGame,
  options: ReplayOptions = {},
): Promise<Result> {
  const match = restore(saved);
  const isAnalysis = options.isAnalysis ?? (match.traits.isMoveList && !match.result);
  const session = new Session({
    title: options.title ?? (isAnalysis ? 'Analysis' : 'Replay'),
    layout: 'single',
    pool: options.pool,
  });
  const variations = new Variations(match, !isAnalysis, saved.tree);
  const actions = replayActions(app, match, session.pool);
  let replacement: SavedGame | undefined;
  // A board with no moves has nothing to come back to, so the next one takes its place.
  const analyse = (next: SavedGame) => {
    if (!variations.isEmpty) return actions.analyse(next);
    replacement = next;
    app.input.pause();
    app.screens.close(screen);
  };
  const replay = new ReplayStore(match, session.pool, { ...actions, analyse }, undefined, variations);
  session.matches.add(match);
  const screen = createSessionScreen(app, session, { replay });
  // A finished game opens at its start. Anything else is a position to analyse, and opens at its end.
  const { timeline } = screen.view.selector;
  timeline.seek(options.ply ?? (match.result && !isAnalysis ? 0 : match.plies.length));
  replay.drive(timeline);
  replay.subscribe(() => {
    if (replay.review && session.status.title !== REVIEW) session.status.update({ title: REVIEW });
  });
  if (saved.notices?.length) session.notices.add(saved.notices.join('; '));
  if (options.review) replay.startReview(options.time);
  if (options.minPlies) void replay.extendTo(options.minPlies).then((result) => app.messages.report(result));

  await showUntilLeft(app, session, screen);
  return replacement && !app.hasQuit ? showReplay(app, replacement, { pool: options.pool }) : OK;
}

async function showUntilLeft(app: AppState, session: Session, screen: SessionScreenHandle): Promise<void> {
  await app.show(screen);
  screen.dispose();
  screen.view.options.replay?.close();
  await session.close();
}

function replayActions(app: AppState, match: Match, pool: EnginePool): ReplayActions {
  return {
    playOn(opening) {
      const game = { ...match.setup, ...sameOpponent(match), seat: match.turnAt(opening.length), opening };
      app.runTask(playOn(app, game, pool));
    },
    edit: (position) => editPosition(app, position),
    analyse(saved) {
      app.input.pause();
      app.runTask(showReplay(app, saved, { pool }));
    },
    showLine: (ply, line) =>
      app.runTask(
        showReplay(app, branchOf(match, ply, line), {
          title: 'Better line',
          ply: ply + 1,
          minPlies: ply + LINE_PLIES.min,
          pool,
        }),
      ),
    showPuzzles: (source) => app.runTask(practise(app, new SlipRound(app.progress, pool, [source]))),
  };
}

async function editPosition(app: AppState, position: Position): Promise<SavedGame | undefined> {
  app.input.pause();
  const made = await (await import('./editor-screen.tsx')).showEditor(app, position);
  return made && { setup: { id: 'position', ...setupOf(made), source: 'file' }, plies: [] };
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

/** A game against the computer that branches off a replay. Its title says how strong the engine is. */
async function playOn(app: AppState, game: LocalGame, pool: EnginePool): Promise<void> {
  const title = game.vs === 'engine' ? `Playing on at level ${game.strength ?? game.level}` : 'Playing on';
  const session = new Session({ title, layout: 'single', pool, record: app.keepsRecords });
  startLocalGame(session, game, { pool, mode: 'manual' });
  const screen = createSessionScreen(app, session, { onReview: (match) => reviewMatch(app, match, pool) });

  await showUntilLeft(app, session, screen);
}
