import { seatAtPly } from '../../games/rules.ts';
import type { Match, Ply } from '../../match/match.ts';
import { recordRoom } from '../../records/recorder.ts';
import { restore, type SavedGame } from '../../records/saved-game.ts';
import { startLocalGame } from '../../session/local-game.ts';
import { Session } from '../../session/session.ts';
import { Study } from '../match/study.ts';
import type { Stage } from '../stage.ts';
import { RoomScreen } from './room-screen.tsx';

// The ways in which one room's screen leads to another.

export function roomScreen(stage: Stage, room: Session, onAgain?: () => void): RoomScreen {
  const onReview = (match: Match) => void showStudy(stage, savedCopy(match), { review: true });
  return new RoomScreen(stage, room, { onReview, onAgain });
}

export function showStudy(
  stage: Stage,
  saved: SavedGame,
  options: { review?: boolean; time?: number } = {},
): Promise<void> {
  const match = restore(saved);
  const room = new Session('Replay', 'single');
  const study = new Study(match, stage, (opening, vs) => void showBranch(stage, match, opening, vs));
  room.add(match);
  const screen = new RoomScreen(stage, room, { study });
  // A position that was typed in is wanted for itself, and a game from its start.
  screen.director.timeline.seek(match.result ? 0 : match.plies.length);
  if (saved.notice) room.notify(saved.notice);
  if (options.review) study.startReview(options.time);
  return stage.shell.show(screen);
}

async function showBranch(
  stage: Stage,
  { game, position }: Match,
  opening: readonly Ply[],
  vs: 'engine' | 'human',
): Promise<void> {
  const room = new Session(vs === 'engine' ? 'Playing on' : 'Variation', 'single');
  if (vs === 'engine' && stage.keepsRecords) recordRoom(room);
  const setup = { game, variant: position.variant, vs, seat: seatAtPly(opening.length) };
  startLocalGame(room, setup, { pool: stage.pool, mode: vs === 'engine' ? 'manual' : 'assist', opening });
  await stage.shell.show(roomScreen(stage, room));
  await room.close();
}

function savedCopy({
  id,
  game,
  source,
  label,
  players,
  position,
  plies,
  cheat,
  result,
  record,
}: Match): SavedGame {
  return {
    setup: { id, game, source, label, players, variant: position.variant },
    plies,
    cheat,
    result,
    record,
  };
}
