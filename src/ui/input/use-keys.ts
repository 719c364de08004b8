import { useId, useLayoutEffect } from 'react';
import { useAppState } from '../app/hooks.ts';
import type { KeyBinding } from './key-bindings.ts';
import type { KeyGroup, TextHandlers } from './key-registry.ts';

/**
 * Binds keys for as long as the component is mounted, and lists them in the key bar and the help. The group says
 * where they are listed. Write `condition && binding` for a key that does not always apply.
 */
export function useKeys(
  group: KeyGroup,
  bindings: readonly (KeyBinding | false | undefined)[],
  textHandlers?: TextHandlers,
): void {
  const { keys } = useAppState();
  const id = useId();
  useLayoutEffect(() =>
    keys.declare(id, { group, bindings: bindings.filter((each) => !!each), ...textHandlers }),
  );
  useLayoutEffect(() => () => keys.remove(id), [keys, id]);
}
