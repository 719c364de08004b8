import type { StatusMessage } from '../app/messages.ts';
import type { MatchViewStore } from '../match/match-view-store.ts';
import type { PuzzleStore } from '../puzzles/puzzle-store.ts';
import { shownSlip } from './study-queries.ts';

/** The status line of a puzzle, a slip, a failed review or a move that is being tried. Otherwise it is undefined. */
export function studyStatus(matchView: MatchViewStore): StatusMessage | undefined {
  const { replay, input } = matchView;
  if (!replay || input.typed !== undefined) return undefined;
  if (replay.puzzle) return puzzleStatus(matchView, replay.puzzle);
  if (matchView.isAiming) return aimStatus(matchView, 'Try a move');
  const failure = replay.review?.failure;
  if (failure) return { text: `The review stopped: ${failure.reason}.`, tone: 'bad' };
  const slip = !matchView.timeline.isPlaying && !matchView.isAtPresent && shownSlip(matchView);
  if (!slip) return undefined;
  const place = `Move ${matchView.ply} of ${matchView.match.plies.length}.`;
  return { text: `${place} Press B to see why ${slip.better} was better, or T to try again.` };
}

function aimStatus({ input, gameView, position }: MatchViewStore, task: string): StatusMessage {
  const prompt = input.aim && gameView.controls.prompt?.(position, input.aim);
  if (prompt && !prompt.ok) return { text: `${task}: ${prompt.reason}.`, tone: 'warn' };
  return { text: prompt?.value ? `${task}: ${prompt.value}.` : `${task}.` };
}

function puzzleStatus(matchView: MatchViewStore, { state, place }: PuzzleStore): StatusMessage {
  const onward = place.number < place.count ? 'Enter goes to the next puzzle.' : 'Enter shows how you did.';
  if (state.type === 'solved') return { text: `Solved. ${onward}`, tone: 'good' };
  if (state.type === 'revealed') return { text: `The answer is ${state.move}. ${onward}` };
  if (!matchView.isAtPresent)
    return { text: 'This is earlier in the game. End returns to the puzzle.', tone: 'warn' };
  if (state.type === 'failed') return { text: `${state.reason}.`, tone: 'bad' };
  if (state.type === 'judging') return { text: `Checking ${state.move}…` };
  if (state.type === 'wrong')
    return { tone: 'warn', ...aimStatus(matchView, `Not ${state.move}. Try again`) };
  return aimStatus(matchView, 'Find a better move');
}
