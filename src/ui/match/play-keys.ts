// The keys with which a person plays: those that aim or type a move, and those of their seat.
import { AUTO_DELAY_MS, type SeatController } from '../../match/seat-controller.ts';
import type { AppState } from '../app/app-state.ts';
import type { Aim } from '../boards/game-view.ts';
import { arrowKeys, type KeyBinding } from '../input/key-bindings.ts';
import { actionOf, type Bindings, type KeyMap } from '../input/key-map.ts';
import { latinKey } from '../input/keyboard-layouts.ts';
import { openPasted } from '../review/replay-keys.ts';
import { cycled } from '../utils/lists.ts';
import type { MatchViewStore } from './match-view-store.ts';

/** A line that can be read both as keys and as moves, such as `s` or `44`, is keys up to this length. */
const MAX_QUICK_KEYS = 2;

/** The keys that aim and play a move, including the game's own. */
export function moveKeys(app: AppState, matchView: MatchViewStore): KeyMap {
  const { input, replay, match, gameView } = matchView;
  const { aim } = input;
  if (!aim || app.layout.isTooSmall) return { bindings: [] };
  const hasCheat = !replay && Boolean(match.cheat);
  const arrows = gameView.controls.grid(matchView.position, aim).height > 1 ? '←↑↓→' : '←→';
  const aimAt = (next: Aim) => {
    replay?.setCursor(true);
    input.setAim(next);
  };
  const ownKeys = gameView.controls.keys?.(aim, aimAt) ?? [];
  /** Whether what came in one read is keys that were pressed quickly, and not pasted text. */
  const isKeys = (text: string) => {
    const { active } = app.keys;
    const lines = text.split(/[\r\n]/);
    const [firstKeys = ''] = text.split(/[\r\n:]/);
    const isBound = [...firstKeys.replaceAll('\t', '')].every((key) => actionOf(active, key));
    const isMoveList = lines.length > 1 && lines.some((line) => line.trim().length > MAX_QUICK_KEYS);
    return isBound && !(isMoveList && input.isAllMoves(text));
  };
  return {
    bindings: [
      input.queued.length > 0 && {
        keys: ['escape'],
        label: 'drop waiting moves',
        run: () => input.clearQueue(),
      },
      { ...arrowKeys(arrows, 'aim', (right, up) => input.moveCursor(right, up)), isHelpOnly: hasCheat },
      {
        keys: ['enter', ' '],
        label: gameView.controls.targets ? 'pick' : 'play',
        isHelpOnly: hasCheat,
        run: () => input.pick(),
      },
      // After a cheat, f must flip the table and not aim at a column.
      ...(hasCheat ? [] : ownKeys),
      { keys: [':'], label: 'type', isHelpOnly: hasCheat, run: () => input.openPrompt() },
    ],
    onPaste: (text, isCertain) => (isCertain || !isKeys(text)) && input.paste(text),
  };
}

/** The keys of the prompt in which moves are typed. */
export function promptKeys(app: AppState, matchView: MatchViewStore): KeyMap {
  const { input, ownSeat } = matchView;
  const { isTooSmall } = app.layout;
  const submit = () => {
    if (openPasted(app, matchView, input.typed ?? '', false)) return;
    if (!ownSeat || input.typed?.trim().toLowerCase() !== 'resign') return input.submit();
    input.closePrompt();
    askToResign(app, ownSeat);
  };
  return {
    bindings: [
      !isTooSmall && { keys: ['enter'], label: 'play', run: submit },
      { keys: ['escape'], label: 'cancel', run: () => input.closePrompt() },
    ],
    isTyping: true,
    onKey: (key) => input.type(latinKey(key)),
    onPaste: (text, isCertain) =>
      isCertain && !isTooSmall && (openPasted(app, matchView, text, true) || input.paste(text)),
  };
}

/** A seat that cannot resign says why at once. */
function askToResign({ messages }: AppState, seat: SeatController): void {
  const resign = () => messages.report(seat.resign());
  if (seat.canResign) messages.confirm(seat.resignQuestion, resign);
  else resign();
}

/** Tab and Shift-Tab, which change the mode of the person's seats. */
export function modeKey(app: AppState, matchView: MatchViewStore): KeyBinding | undefined {
  const { match, ownSeat, timeline } = matchView;
  if (!ownSeat || match.result) return undefined;
  const run = (key: string) => {
    timeline.goToPresent();
    const next = cycled(ownSeat.modes, ownSeat.mode, key === 'tab' ? 1 : -1);
    if (next === 'auto' && app.layout.isTooSmall) return;
    const hadHelp = match.help.length > 0;
    for (const seat of matchView.ownSeats) seat.setMode(next, AUTO_DELAY_MS);
    const effect = match.local
      ? 'it will not be rated'
      : matchView.session.status.friend && 'your friend is told';
    if (effect && !hadHelp && match.help.length > 0)
      app.messages.show({ text: `This game now has help, so ${effect}.`, tone: 'warn' });
  };
  const label = ownSeat.mode === 'manual' ? 'hints' : ownSeat.isPlayedByPerson ? 'mode' : 'take over';
  return { keys: ['tab', 'shift-tab'], label, run };
}

/** The keys of the person's seat, other than those that aim a move. */
export function seatKeys(app: AppState, matchView: MatchViewStore): Bindings {
  const { match, ownSeat: seat, activeSeat, isAtPresent } = matchView;
  if (!seat) return [];
  const { messages, layout } = app;
  const playSuggestion = () => {
    const { analysis } = matchView;
    const shown = analysis?.ply === matchView.ply ? analysis.analysis.lines[0].move : undefined;
    const allowed = matchView.checkPress();
    if (allowed.ok) messages.report(shown ? seat.play(shown, 'engine') : seat.playAutoMove());
    else messages.report(allowed);
  };
  const flip = () =>
    seat.flipQuestion ? messages.confirm(seat.flipQuestion, () => seat.flip()) : seat.flip();
  const undo = () => {
    // In auto, the engine would only play the move again.
    for (const each of matchView.ownSeats) if (each.mode === 'auto') each.setMode('assist');
    messages.report(seat.undo());
  };
  /** These keys act on the game as it is now, so they first leave any past move that is shown. */
  const atPresent = (act: () => void) => () => {
    matchView.timeline.goToPresent();
    act();
  };
  // In manual mode, one stray key must not make a move for the person.
  const canSuggest = activeSeat?.mode === 'assist' && isAtPresent && !layout.isTooSmall;
  const canFlip = seat.canFlip && seat.mode !== 'bot';
  const isPinned = Boolean(match.cheat) || match.hidesCheats;
  const flipKey = canFlip && { keys: ['F', 'f'], label: 'flip', isPinned, run: atPresent(flip) };
  if (match.traits.isLessonStep) return [flipKey];
  return [
    canSuggest && { keys: ['s'], label: 'play best', run: atPresent(playSuggestion) },
    modeKey(app, matchView),
    flipKey,
    seat.canUndo && !layout.isTooSmall && { keys: ['u'], label: 'undo', run: atPresent(undo) },
    seat.canResign && { keys: ['X'], label: 'resign', run: () => askToResign(app, seat) },
  ];
}
