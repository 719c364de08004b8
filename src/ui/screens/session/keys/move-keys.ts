import { useKeys } from '../../../hooks/use-keys.ts';
import { useStore } from '../../../hooks/use-store.ts';
import { arrowKeys } from '../../../utils/key-bindings.ts';
import type { MatchProps } from '../props.ts';

/** The keys that aim and play a move, including the game's own. */
export function MoveKeys({ matchView }: MatchProps) {
  const {
    input,
    replay,
    gameView: { controls },
  } = matchView;
  const { aim, hasQueued } = useStore(matchView, () => ({
    aim: input.aim,
    hasQueued: input.queued.length > 0,
  }));
  const bindings = aim && [
    hasQueued && { keys: ['escape'], label: 'drop waiting moves', run: () => input.clearQueue() },
    arrowKeys(controls.grid(aim).height > 1 ? '←↑↓→' : '←→', 'aim', (right, up) =>
      input.moveCursor(right, up),
    ),
    { keys: ['enter', ' '], label: replay ? 'try a move' : 'play', run: () => input.pick() },
    ...(controls.keys?.(aim, (next) => input.setAim(next)) ?? []),
    { keys: [':'], label: 'type', run: () => input.openPrompt() },
  ];
  useKeys('move', bindings ?? [], { onPaste: (text, isCertain) => input.paste(text, isCertain) });
  return null;
}

/** The keys of the prompt in which moves are typed. */
export function PromptKeys({ matchView: { input } }: MatchProps) {
  const bindings = [
    { keys: ['enter'], label: 'play', run: () => input.submit() },
    { keys: ['escape'], label: 'cancel', run: () => input.closePrompt() },
  ];
  useKeys('move', bindings, {
    onKey: (key) => input.type(key),
    onPaste: (text, isCertain) => input.paste(text, isCertain),
  });
  return null;
}
