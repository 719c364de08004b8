import { memo } from 'react';
import { cheatMove } from '../../../net/arena/cheat-move.ts';
import type { Aim } from '../../boards/game-view.ts';
import { Board, type BoardProps } from '../../components/match/board.tsx';
import { useStore } from '../../hooks/use-store.ts';
import type { MatchViewStore } from '../../stores/match-view-store.ts';
import type { Size } from '../../utils/geometry.ts';

function selectBoard(matchView: MatchViewStore): Omit<BoardProps, 'space'> {
  const { match, position, ply, input, target, analysis, timeline, gameView } = matchView;
  const aim = timeline.isPlaying ? undefined : input.aim;
  const canPick = aim && target?.readiness.ok;
  const lines = analysis?.ply === ply ? analysis.analysis.lines : undefined;
  const cheat = matchView.isAtPresent && cheatMove(match);
  return {
    position,
    moves: match.moves.slice(0, ply),
    aim,
    targets: canPick ? (gameView.controls.targets?.(position, aim) ?? matchView.legalMoves) : [],
    suggestion: lines?.[0].move,
    // Values change many times a second, so a board that does not show them is spared those renders.
    lines: gameView.linesShown ? lines : undefined,
    marks: cheat ? [{ kind: 'cheat', ...cheat }] : [],
    isTurned: input.isTurned,
    isFlipped: Boolean(match.result?.flippedBy),
  };
}

/** The board of the match on screen. The mouse moves its cursor, and a click plays. */
export const MatchBoard = memo(function MatchBoard({
  matchView,
  ...space
}: { matchView: MatchViewStore } & Size) {
  const board = useStore(matchView, selectBoard);
  const onPoint = (aim: Aim, isClick: boolean) => {
    matchView.input.pointAt(aim);
    if (isClick) matchView.input.pick();
  };
  return <Board {...board} space={space} onPoint={onPoint} />;
});
