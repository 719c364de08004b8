import {
  createContext,
  useCallback,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useSyncExternalStore,
} from 'react';
import type { Observable } from '../../common/observable.ts';
import { helpHints, type KeyHint, keyBarHints } from '../input/key-map.ts';
import type { Theme } from '../theme/theme.ts';
import { isSameData } from '../utils/values.ts';
import type { AppState } from './app-state.ts';
import type { WindowLayout } from './window-layout.ts';

export const AppStateContext = createContext<AppState | undefined>(undefined);

export function useAppState(): AppState {
  const app = useContext(AppStateContext);
  if (!app) throw new Error('this component must be rendered inside <App>');
  return app;
}

export const ThemeContext = createContext<Theme | undefined>(undefined);

export function useTheme(): Theme {
  const theme = useContext(ThemeContext);
  if (!theme) throw new Error('this component must be rendered inside <App>');
  return theme;
}

/**
 * Reads from a store, and renders again when the selected data changes. Arrays and plain objects are compared by
 * their contents, so `select` may build new ones. It must copy any array that the store changes in place.
 */
export function useStore<S extends Pick<Observable, 'version' | 'subscribe'>, T>(
  store: S,
  select: (store: S) => T,
): T {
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

/** How the window is divided. */
export function useLayout(): WindowLayout {
  const app = useAppState();
  return useStore(app.windowSize, () => app.layout);
}

/** The keys that the key bar or the help lists. It renders again when they change. */
export function useKeys(list: 'key bar' | 'help'): KeyHint[] {
  return useStore(useAppState().keys, (keys) =>
    list === 'help' ? helpHints(keys.ofScreen) : keyBarHints(keys.active),
  );
}
