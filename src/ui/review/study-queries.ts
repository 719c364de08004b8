// Questions about a review or a puzzle on screen, which the board, the panels and the keys share.

import { threatsIn } from '../../games/games.ts';
import { type Move, SEATS } from '../../games/rules.ts';
import type { Slip } from '../../review/slip.ts';
import type { MoveMark } from '../boards/marks.ts';
import type { MatchViewStore } from '../match/match-view-store.ts';
import type { PuzzleStore } from '../puzzles/puzzle-store.ts';
import { isSpectated } from '../session/session-queries.ts';

export interface ShownSlip extends Slip {
  /** The position before the slip. */
  readonly ply: number;
  readonly move: Move;
}

/** The slip that is about to be made in the shown position, or else the one that led to it. */
export function shownSlip({ replay, match, ply: shown }: MatchViewStore): ShownSlip | undefined {
  for (const ply of [shown, shown - 1]) {
    const [slip, move] = [replay?.review?.slipAt(ply), match.plies[ply]?.move];
    if (slip && move) return { ...slip, ply, move };
  }
  return undefined;
}

function slipMarks(matchView: MatchViewStore): MoveMark[] {
  const slip = shownSlip(matchView);
  if (!slip) return [];
  const seat = matchView.match.turnAt(slip.ply);
  return [
    slip.ply === matchView.ply
      ? { kind: 'better', move: slip.better, seat }
      : { kind: 'slip', move: slip.move, seat },
  ];
}

function puzzleMarks({ state, puzzle }: PuzzleStore, ply: number): MoveMark[] {
  const { position } = puzzle.played;
  const isAnswerShown = state.type === 'revealed' && ply === position.ply;
  return isAnswerShown ? [{ kind: 'better', move: state.move, seat: position.turn }] : [];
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
