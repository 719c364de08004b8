import { memo, useLayoutEffect } from 'react';
import { cheatMove } from '../../net/arena/protocol.ts';
import { useAppState, useLayout, useStore } from '../app/hooks.ts';
import type { PointedAim } from '../boards/game-view.ts';
import { Board, type BoardProps } from '../components/board.tsx';
import { MouseArea } from '../components/mouse-area.tsx';
import { studyMarks } from '../review/study.ts';
import type { Size } from '../utils/geometry.ts';
import type { MatchViewStore } from './match-view-store.ts';

function selectBoard(matchView: MatchViewStore): Omit<BoardProps, 'space'> {
  const { match, position, ply, input, target, analysis, timeline, gameView } = matchView;
  const isStepDone = matchView.session.status.lesson?.state === 'done';
  const hasCursor = !timeline.isPlaying && !isStepDone && (matchView.isAiming || input.hovered);
  const aim = hasCursor ? input.shownAim : undefined;
  const canPick = aim && target?.readiness.ok;
  const lines = analysis?.ply === ply ? analysis.analysis.lines : undefined;
  const cheat = matchView.isAtPresent && cheatMove(match);
  return {
    position,
    previous: matchView.previousPosition,
    moves: match.moves.slice(0, ply),
    aim,
    targets: canPick ? (gameView.controls.targets?.(position, aim) ?? matchView.legalMoves) : [],
    suggestion: lines?.[0].move ?? matchView.session.status.lesson?.answer,
    // Values change many times a second, so a board that does not show them is spared those renders.
    lines: gameView.linesShown ? lines : undefined,
    marks: cheat ? [{ kind: 'cheat', ...cheat }] : studyMarks(matchView),
    showsPaths: matchView.showsThreats,
    isTurned: input.isTurned,
    isFlipped: Boolean(match.result?.flippedBy),
  };
}

/** The board of the match on screen. The mouse previews a move, and a click plays it. */
export const MatchBoard = memo(function MatchBoard({
  matchView,
  ...space
}: { matchView: MatchViewStore } & Size) {
  const { moveGuard, messages } = useAppState();
  const { input } = matchView;
  const board = useStore(matchView, selectBoard);
  const version = useStore(matchView, ({ boardVersion }) => boardVersion);
  const { window } = useLayout();
  useLayoutEffect(() => {
    moveGuard.noteDrawn(version);
    return () => moveGuard.noteDrawn(undefined);
  }, [moveGuard, version, window]);

  const onPoint = (aim: PointedAim, isClick: boolean) => {
    if (!isClick) input.hover(aim);
    else if (messages.question) messages.answer(false);
    else if (input.typed === undefined) input.click(aim);
    else input.closePrompt();
  };
  return (
    <MouseArea onLeave={() => input.hover(undefined)}>
      <Board {...board} space={space} onPoint={onPoint} />
    </MouseArea>
  );
});
