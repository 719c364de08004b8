import { printable } from '../../common/printable.ts';
import { type Seat, seatAtPly } from '../../games/rules.ts';
import type { Match } from '../../match/match.ts';
import { resultText } from '../../match/result-text.ts';
import { flipText } from '../boards/table-flip.ts';
import { VIEWS } from '../boards/views.ts';
import { pointer } from '../parts/rows.tsx';
import { padEnd, sentence, spread, timeText, wrap } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import type { MatchControl } from './match-control.ts';
import { fixed, type Section } from './section.ts';
import { isLow } from './status.ts';

const TIME_WIDTH = 7;
const MAX_ENDING_ROWS = 7;

export function symbolOf(theme: Theme, { game }: Pick<Match, 'game'>, seat: Seat): string {
  const { symbol, hue } = VIEWS[game].sides[seat];
  return theme.bold(symbol, hue);
}

/** In the past, a clock shows what its player had at their last move. */
function clockRow(theme: Theme, control: MatchControl, seat: Seat, width: number): string[] {
  const { match, ply } = control;
  const clock = control.isAtPresent ? match.clocks[seat] : undefined;
  const own = match.plies.filter((_, index) => seatAtPly(index) === seat);
  const kept = match.plies.findLast((_, index) => index < ply && seatAtPly(index) === seat) ?? own[0];
  const leftMs = clock ? match.timeLeft(seat) : kept?.clockMs;
  // A tournament's clock starts anew with each question, so a past reading says nothing.
  if (leftMs === undefined || (match.source === 'tournament' && (!clock || match.result))) return [];
  const fullMs = match.clocks[seat]?.fullMs ?? Math.max(1, ...own.map(({ clockMs = 0 }) => clockMs));
  const isShort = clock && isLow(match, seat);
  const hue = isShort ? 'bad' : clock?.since === undefined ? 'dim' : control.view.sides[seat].hue;
  const time = theme.bold(padEnd(timeText(leftMs) + (isShort ? '!' : ''), TIME_WIDTH + 1), hue);
  return [`    ${time}${theme.meter(leftMs / fullMs, width - TIME_WIDTH - 5, hue)}`];
}

export function playersSection(theme: Theme, control: MatchControl, width: number): Section {
  const { match, position, view, entry, isAtPresent } = control;
  const seats: Seat[] = view.canTurn && !entry.isTurned ? ['second', 'first'] : ['first', 'second'];
  const rows = seats.flatMap((seat) => {
    const isToMove = position.turn === seat && !position.outcome && !(isAtPresent && match.result);
    const symbol = symbolOf(theme, match, seat);
    const name = printable(match.players[seat]);
    const crown =
      isAtPresent && match.result?.winner === seat ? theme.bold('★ ', 'warn') : pointer(theme, isToMove);
    const who = `${crown}${symbol} ${isToMove ? theme.bold(name) : name}`;
    return [
      spread(who, theme.dim(view.standing?.(position, seat) ?? seat), width),
      ...clockRow(theme, control, seat, width),
    ];
  });
  return fixed(rows);
}

/** How the match ended, with the event that made a cheat, and the session's last word on it. */
export function endingSections(theme: Theme, control: MatchControl, width: number): Section[] {
  const { result, cheat, players } = control.match;
  const { session } = control.showing;
  if (!control.isAtPresent || !(result || cheat)) return [];
  const lines = (text: string | undefined) => (text ? wrap(sentence(printable(text)), width) : []);
  const verdict = result
    ? resultText(result, players)
    : cheat && `${players[cheat.seat]} cheated, so moves are held: ${cheat.reason}`;
  const rows = [
    ...(result?.flippedBy ? [theme.bold(flipText(theme), 'warn')] : []),
    ...lines(verdict).map((line) => theme.bold(line)),
    ...lines(session.layout === 'single' && result ? session.notices.items.at(-1) : undefined),
    ...lines(cheat?.event).map((line) => theme.dim(line)),
  ];
  return [fixed(rows.slice(0, MAX_ENDING_ROWS), result ? 'Result' : 'Cheat')];
}
