import { seatAtPly } from '../../games/rules.ts';
import type { Match, Ply } from '../../match/match.ts';
import { fromMatch, restore, type SavedGame } from '../../records/saved-game.ts';
import { startLocalGame } from '../../session/local-game.ts';
import { Session } from '../../session/session.ts';
import { Study } from '../match/study.ts';
import type { Stage } from '../stage.ts';
import { RoomScreen } from './room-screen.tsx';

// The ways in which one session's screen leads to another.

export function roomScreen(stage: Stage, session: Session, onAgain?: () => void): RoomScreen {
  const onReview = (match: Match) => void showStudy(stage, fromMatch(match), { review: true });
  return new RoomScreen(stage, session, { onReview, onAgain });
}

export function showStudy(
  stage: Stage,
  saved: SavedGame,
  options: { review?: boolean; time?: number } = {},
): Promise<void> {
  const match = restore(saved);
  const session = new Session({ title: 'Replay', layout: 'single', pool: stage.pool });
  const study = new Study(match, stage, (opening, vs) => void showBranch(stage, match, opening, vs));
  session.matches.add(match);
  const screen = new RoomScreen(stage, session, { study });
  // A position that was typed in is wanted for itself, and a game from its start.
  screen.director.timeline.seek(match.result ? 0 : match.plies.length);
  if (saved.notice) session.notices.add(saved.notice);
  if (options.review) study.startReview(options.time);
  return stage.shell.show(screen);
}

async function showBranch(
  stage: Stage,
  { game, position }: Match,
  opening: readonly Ply[],
  vs: 'engine' | 'human',
): Promise<void> {
  const session = new Session({
    title: vs === 'engine' ? 'Playing on' : 'Variation',
    layout: 'single',
    pool: stage.pool,
    record: vs === 'engine' && stage.keepsRecords,
  });
  const setup = { game, variant: position.variant, vs, seat: seatAtPly(opening.length), opening };
  startLocalGame(session, setup, { pool: stage.pool, mode: vs === 'engine' ? 'manual' : 'assist' });
  await stage.shell.show(roomScreen(stage, session));
  await session.close();
}
