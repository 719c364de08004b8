import { GAMES } from '../../games/games.ts';
import type { Seat } from '../../games/rules.ts';
import type { Match } from '../../match/match.ts';
import { resultText } from '../../match/result-text.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import type { Message } from '../screen.ts';
import { timeText } from '../text.ts';
import { isPersons } from './hand.ts';
import type { MatchControl } from './match-control.ts';

const LOW_MS = 6000;
const TYPED_SHOWN = 60;

/** A short clock is low later, or it would always be. */
export function isLow(match: Match, seat: Seat): boolean {
  const clock = match.clocks[seat];
  return clock?.since !== undefined && (match.timeLeft(seat) ?? 0) < Math.min(LOW_MS, clock.fullMs / 3);
}

function seatStatus(control: MatchControl, pilot: SeatController): Message {
  const { match, entry, hand, view } = control;
  const { position, players } = match;
  const queued = entry.waiting.length > 0 ? ` Your next: ${entry.waiting.join(' ')}` : '';
  if (position.turn !== pilot.seat) return { text: `Waiting for ${players[position.turn]}…${queued}` };
  if (pilot.mode === 'bot') return { text: 'The bot is to move. Tab takes over.' };
  if (!isPersons(pilot)) return { text: 'The engine is thinking. Tab takes over.' };
  if (!hand || hand.hold) return { text: `Your move is on its way…${queued}` };
  const whose = control.pilots.length > 1 ? `${players[pilot.seat]} to move` : 'Your move';
  if (isLow(match, pilot.seat))
    return {
      text: `${whose}, and time is short: ${timeText(match.timeLeft(pilot.seat) ?? 0)} left.`,
      tone: 'bad',
    };
  const problem = view.controls.problem?.(position, entry.aimOf(hand));
  if (problem) return { text: `${whose}: ${problem}.`, tone: 'warn' };
  const prompt = view.controls.prompt?.(position, entry.aimOf(hand));
  return { text: prompt ? `${whose}: ${prompt}.` : `${whose}.`, tone: 'good' };
}

/** The one line that says what is going on in a match, and what the person can do about it. */
export function matchStatus(control: MatchControl): Message {
  const { match, entry, pilot, ply, showing } = control;
  const { cheat, result, players, plies } = match;
  if (cheat && !result && !showing.study) {
    const mend = pilot?.canFlip && isPersons(pilot) ? ' Press F to flip the table.' : '';
    return { text: `CHEAT: ${cheat.reason}.${mend}`, tone: 'alarm' };
  }
  if (entry.typed !== undefined) {
    const hint = entry.typed === '' ? `  (${GAMES[match.game].notation})` : '';
    return { text: `Move: ${entry.typed.slice(-TYPED_SHOWN)}▏${hint}` };
  }
  if (!control.isAtPresent) {
    const { timeline } = showing;
    const how = timeline.isPlaying
      ? `, at ${timeline.speedText}.`
      : pilot && !result
        ? '. End returns to the game.'
        : '.';
    return { text: `Move ${ply} of ${plies.length}${how}`, tone: pilot && !result ? 'warn' : undefined };
  }
  if (result) {
    const hasWon = control.pilots.some(
      ({ seat }) => seat === result.winner || (cheat && seat === result.flippedBy),
    );
    return { text: `${resultText(result, players)}.`, tone: hasWon ? 'good' : 'warn' };
  }
  if (match.status === 'waiting') return { text: 'The match has not begun.' };
  if (showing.study)
    return { text: `The game ends here, unfinished, with ${players[match.position.turn]} to move.` };
  return pilot ? seatStatus(control, pilot) : { text: `${players[match.position.turn]} is to move.` };
}
