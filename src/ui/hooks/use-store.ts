import { useCallback, useEffect, useMemo, useRef, useSyncExternalStore } from 'react';
import type { Unsubscribe } from '../../common/observable.ts';
import { useAppState } from '../app/use-app-state.ts';
import { isSameData } from '../utils/same-data.ts';

/** Any `Observable`. */
interface Store {
  readonly version: number;
  subscribe(listener: () => void): Unsubscribe;
}

/**
 * Reads from a store, and renders again when the selected data changes. Arrays and plain objects are compared by
 * their contents, so `select` may build new ones. It must copy any array that the store changes in place.
 */
export function useStore<S extends Store, T>(store: S, select: (store: S) => T): T {
  const { scheduler } = useAppState();
  const subscribe = useCallback(
    (notify: () => void) => store.subscribe(() => scheduler.schedule(notify)),
    [store, scheduler],
  );

  const rendered = useRef<{ value: T }>(undefined);
  const getSnapshot = useMemo(() => {
    let cache: { version: number; value: T } | undefined;
    return () => {
      if (cache?.version === store.version) return cache.value;
      const previous = cache ?? rendered.current;
      const next = select(store);
      cache = {
        version: store.version,
        value: previous && isSameData(previous.value, next) ? previous.value : next,
      };
      return cache.value;
    };
  }, [store, select]);

  const value = useSyncExternalStore(subscribe, getSnapshot);
  useEffect(() => {
    rendered.current = { value };
  }, [value]);
  return value;
}
