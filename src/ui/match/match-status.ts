import { plural } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import type { Seat } from '../../games/rules.ts';
import { cheatText, endingOf, endingText } from '../../match/ending.ts';
import type { Match } from '../../match/match.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import type { StatusMessage } from '../app/messages.ts';
import { OUTCOME_HUES } from '../theme/palettes.ts';
import { lowTimeMs } from '../utils/times.ts';
import type { MatchViewStore } from './match-view-store.ts';

const MAX_TYPED_SHOWN = 60;

/** A player's name inside a sentence. The person at this machine is spoken to. */
export const nameOf = ({ players, ownSeat }: Match, seat: Seat): string =>
  seat === ownSeat ? 'you' : players[seat];

export const toMoveText = ({ players, ownSeat }: Match, seat: Seat): string =>
  seat === ownSeat ? 'You are to move.' : `${players[seat]} is to move.`;

export function isLowOnTime(match: Match, seat: Seat): boolean {
  const clock = match.clocks[seat];
  return clock?.since !== undefined && (match.timeLeft(seat) ?? 0) < lowTimeMs(clock);
}

/** One line that says what is going on in a match, and what the person can do about it. */
export function matchStatus(matchView: MatchViewStore): StatusMessage {
  const { match, input, ownSeat, replay } = matchView;
  const { cheat, result, position } = match;
  if (cheat && !result && !replay) {
    const advice = ownSeat?.canFlip && ownSeat.isPlayedByPerson ? ' Press F to flip the table.' : '';
    return { text: `CHEAT: ${cheatText(cheat)}.${advice}`, tone: 'alarm' };
  }
  if (input.typed !== undefined) {
    const hint = input.typed === '' ? `  (${GAMES[match.game].notation})` : '';
    return { text: `Move: ${input.typed.slice(-MAX_TYPED_SHOWN)}▏${hint}` };
  }
  if (!matchView.isAtPresent) return pastStatus(matchView);
  const ending = endingOf(matchView.match);
  if (ending) {
    // The cheat was in the banner before, and is beside the board now.
    const text = endingText({ ...ending, cheat: undefined });
    return { text, tone: OUTCOME_HUES[ending.outcome], isBanner: matchView.ownSeats.length > 0 };
  }
  if (match.status === 'waiting') return { text: 'The match has not begun.' };
  if (replay)
    return { text: `The game ends here, unfinished, with ${nameOf(match, position.turn)} to move.` };
  return ownSeat ? seatStatus(matchView, ownSeat) : { text: toMoveText(match, position.turn) };
}

function pastStatus({ match, ply, timeline, ownSeat }: MatchViewStore): StatusMessage {
  const isGameGoingOn = ownSeat && !match.result;
  const speed = `, at ${plural(timeline.movesPerSecond, 'move')}/s.`;
  const ending = timeline.isPlaying ? speed : isGameGoingOn ? '. End returns to the game.' : '.';
  return { text: `Move ${ply} of ${match.plies.length}${ending}`, tone: isGameGoingOn ? 'warn' : undefined };
}

function seatStatus(matchView: MatchViewStore, { seat, mode, isAutoPending }: SeatController): StatusMessage {
  const { match, input, target } = matchView;
  const { position, players } = match;
  const queued = input.queued.length > 0 ? ` Your next: ${input.queued.join(' ')}` : '';
  if (isAutoPending) return { text: 'The engine starts to play in a second. Tab stops it.', tone: 'warn' };
  if (position.turn !== seat) return { text: `Waiting for ${players[position.turn]}…${queued}` };
  if (mode === 'bot') return { text: 'The bot is to move. Tab takes over.' };
  if (mode === 'auto') return { text: 'The engine is thinking. Tab takes over.' };
  if (!target?.readiness.ok) return { text: `Your move is on its way…${queued}` };

  const whose =
    announcement(match) + (matchView.ownSeats.length > 1 ? `${players[seat]} to move` : 'Your move');
  if (isLowOnTime(match, seat)) return { text: `${whose}, and time is short.`, tone: 'bad' };
  return { tone: 'good', ...aimStatus(matchView, whose) };
}

/** Some cheats cannot be drawn. Where the person must spot them, every move of the Arena is therefore also told. */
export function announcement({ hidesCheats, plies }: Match): string {
  const last = plies.at(-1);
  return hidesCheats && last?.by === 'arena' ? `The Arena plays ${last.move}. ` : '';
}

/** The task, followed by what the cursor would do, or why that would be refused. */
export function aimStatus({ input, gameView, position }: MatchViewStore, task: string): StatusMessage {
  const prompt = input.shownAim && gameView.controls.prompt?.(position, input.shownAim);
  if (prompt && !prompt.ok) return { text: `${task}: ${prompt.reason}.`, tone: 'warn' };
  return { text: prompt?.value ? `${task}: ${prompt.value}.` : `${task}.` };
}
