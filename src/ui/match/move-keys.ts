import { useAppState, useLayout, useStore } from '../app/hooks.ts';
import type { Aim } from '../boards/game-view.ts';
import { arrowKeys } from '../input/key-bindings.ts';
import { latinKey } from '../input/keyboard-layouts.ts';
import { useKeys } from '../input/use-keys.ts';
import type { MatchProps } from '../session/session-view-store.ts';

/** A line that can be read both as keys and as moves, such as `s` or `44`, is keys up to this length. */
const MAX_QUICK_KEYS = 2;

/** The keys that aim and play a move, including the game's own. */
export function MoveKeys({ matchView }: MatchProps) {
  const {
    input,
    replay,
    gameView: { controls },
  } = matchView;
  const { keys, moveGuard } = useAppState();
  const { isTooSmall } = useLayout();
  const { aim, hasQueued, hasCheat } = useStore(matchView, () => ({
    aim: isTooSmall ? undefined : input.aim,
    hasCheat: !replay && Boolean(matchView.match.cheat),
    hasQueued: input.queued.length > 0,
  }));
  const aimAt = (next: Aim) => {
    replay?.setCursor(true);
    input.setAim(next);
  };
  const bindings = aim && [
    hasQueued && { keys: ['escape'], label: 'drop waiting moves', run: () => input.clearQueue() },
    {
      ...arrowKeys(controls.grid(aim).height > 1 ? '←↑↓→' : '←→', 'aim', (right, up) =>
        input.moveCursor(right, up),
      ),
      isHelpOnly: hasCheat,
    },
    {
      keys: ['enter', ' '],
      label: replay ? 'try a move' : 'play',
      isHelpOnly: hasCheat,
      run: () => input.pick(moveGuard),
    },
    // After a cheat, f must flip the table and not aim at a column.
    ...((!hasCheat && controls.keys?.(aim, aimAt)) || []),
    { keys: [':'], label: 'type', isHelpOnly: hasCheat, run: () => input.openPrompt() },
  ];

  /** Whether what came in one read is keys that were pressed quickly, and not pasted text. */
  const isKeys = (text: string) => {
    const lines = text.split(/[\r\n]/);
    const [firstKeys = ''] = text.split(/[\r\n:]/);
    const isBound = [...firstKeys.replaceAll('\t', '')].every((key) => keys.isBound(key));
    const isMoveList = lines.length > 1 && lines.some((line) => line.trim().length > MAX_QUICK_KEYS);
    return isBound && !(isMoveList && input.isAllMoves(text));
  };
  useKeys('move', bindings ?? [], {
    onPaste: (text, isCertain) => Boolean(aim) && (isCertain || !isKeys(text)) && input.paste(text),
  });
  return null;
}

/** The keys of the prompt in which moves are typed. */
export function PromptKeys({ matchView }: MatchProps) {
  const { input } = matchView;
  const { messages } = useAppState();
  const { isTooSmall } = useLayout();

  const submit = () => {
    const seat = matchView.ownSeat;
    if (!seat || input.typed?.trim().toLowerCase() !== 'resign') return input.submit();
    input.closePrompt();
    if (seat.canResign) messages.confirm(seat.resignQuestion, () => messages.report(seat.resign()));
    else messages.report(seat.resign());
  };
  const bindings = [
    !isTooSmall && { keys: ['enter'], label: 'play', run: submit },
    { keys: ['escape'], label: 'cancel', run: () => input.closePrompt() },
  ];
  useKeys('move', bindings, {
    isTyping: true,
    onKey: (key) => input.type(latinKey(key)),
    onPaste: (text, isCertain) => isCertain && !isTooSmall && input.paste(text),
  });
  return null;
}
