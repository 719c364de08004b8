// Questions about a review or a puzzle on screen, which the board, the panels and the keys share.

import { threatsIn } from '../../games/games.ts';
import { type Move, SEATS, shownReason } from '../../games/rules.ts';
import type { SlipNote } from '../../records/move-tree.ts';
import type { StatusMessage } from '../app/messages.ts';
import type { MoveMark } from '../boards/game-view.ts';
import { aimStatus, nameOf, toMoveText } from '../match/match-status.ts';
import type { MatchViewStore } from '../match/match-view-store.ts';
import { puzzleMarks, puzzleStatus } from '../puzzles/puzzle-panel.ts';
import { isSpectated } from '../session/session-queries.ts';
import type { Variations } from './variations.ts';

/** The status line of a replay, unless it is that of any match. */
export function studyStatus(matchView: MatchViewStore): StatusMessage | undefined {
  const { replay, input } = matchView;
  if (!replay || input.typed !== undefined) return undefined;
  if (replay.puzzle) return puzzleStatus(matchView, replay.puzzle);
  if (matchView.isAiming) return aimStatus(matchView, 'Try a move');
  const failure = replay.review?.failure;
  if (failure) return { text: `The review stopped: ${failure.reason}.`, tone: 'bad' };
  if (matchView.timeline.isPlaying) return undefined;
  const slip = !matchView.isAtPresent && shownSlip(matchView);
  if (!slip) return lineStatus(matchView, replay.variations);
  const { slips } = replay;
  const rank = slips.indexOf(slip.ply) + 1;
  const what =
    rank > 0 && slips.length > 1 && replay.shownReview
      ? `Mistake ${rank} of ${slips.length} by both sides, easiest first`
      : `Move ${slip.ply + 1} is a mistake`;
  return { text: `${what}. Press b to see the better move.` };
}

/** Where the shown position is, if that is on an analysis board or off the game's own moves. */
function lineStatus({ match, position, ply }: MatchViewStore, { isGame, fork = ply }: Variations) {
  const { outcome, turn } = position;
  if (isGame && ply <= fork) return undefined;
  const winner =
    outcome && (outcome.winner === 'draw' ? 'a draw' : `a win for ${nameOf(match, outcome.winner)}`);
  const state = outcome ? `This line is ${winner}: ${shownReason(outcome)}.` : toMoveText(match, turn);
  const advice = isGame
    ? ' This was not played: Esc returns to the game.'
    : outcome
      ? ''
      : ' Enter or a click tries a move.';
  return { text: state + advice };
}

export interface ShownSlip extends SlipNote {
  /** The position before the slip. */
  readonly ply: number;
  readonly move: Move;
}

/** The slip that is about to be made in the shown position, or else the one that led to it. */
export function shownSlip({ replay, ply: shown }: MatchViewStore): ShownSlip | undefined {
  for (const ply of [shown, shown - 1]) {
    const { slip, move } = replay?.variations.line[ply] ?? {};
    if (slip && move) return { ...slip, ply, move };
  }
  return undefined;
}

function slipMarks(matchView: MatchViewStore): MoveMark[] {
  const slip = shownSlip(matchView);
  if (slip?.ply !== matchView.ply) return [];
  const seat = matchView.match.turnAt(slip.ply);
  return [
    { kind: 'slip', move: slip.move, seat },
    { kind: 'better', move: slip.better, seat },
  ];
}

function threatMarks({ showsThreats, position, session, match }: MatchViewStore): MoveMark[] {
  if (!showsThreats && !isSpectated(session, match)) return [];
  const threats = threatsIn(position);
  return SEATS.flatMap((seat) => threats[seat].map((move): MoveMark => ({ kind: 'threat', move, seat })));
}

/** The threats, slips and better moves to draw on the board. */
export function studyMarks(matchView: MatchViewStore): MoveMark[] {
  const puzzle = matchView.replay?.puzzle;
  return [...threatMarks(matchView), ...(puzzle ? puzzleMarks(puzzle, matchView.ply) : slipMarks(matchView))];
}
