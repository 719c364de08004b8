import {
  createContext,
  useCallback,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useSyncExternalStore,
} from 'react';
import type { Unsubscribe } from '../../common/observable.ts';
import type { Theme } from '../theme/theme.ts';
import type { Size } from '../utils/geometry.ts';
import { isSameData } from '../utils/values.ts';
import type { AppState } from './app-state.ts';

export const AppStateContext = createContext<AppState | undefined>(undefined);

export function useAppState(): AppState {
  const app = useContext(AppStateContext);
  if (!app) throw new Error('this component must be rendered inside <AppProvider>');
  return app;
}

export const ThemeContext = createContext<Theme | undefined>(undefined);

export function useTheme(): Theme {
  const theme = useContext(ThemeContext);
  if (!theme) throw new Error('this component must be rendered inside <AppProvider>');
  return theme;
}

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

export const MIN_WINDOW: Size = { width: 50, height: 20 };
/** A little under 80x24 is still a full layout, because tmux takes a row for its own status line. */
const FULL_WINDOW: Size = { width: 78, height: 23 };
const ONE_KEY_ROW_FROM_WIDTH = 150;
const TWO_KEY_ROWS_FROM_HEIGHT = 24;
export const TITLE_ROWS = 1;
export const SIDE_MARGIN = 1;

interface WindowLayout {
  readonly window: Size;
  /** Whether the window is under 50x20, so that a notice is shown in place of the screen. */
  readonly isTooSmall: boolean;
  /** Whether the window is under about 80x24, so that screens must leave out what is not essential. */
  readonly isCompact: boolean;
  readonly keyBarRows: number;
  /** The rows that are kept for the status line. A longer status takes a row of keys, and then the end of the body. */
  readonly statusRows: number;
  /** The space between the title bar and the status line. */
  readonly body: Size;
}

function layOutWindow(window: Size): WindowLayout {
  const width = Math.max(window.width, MIN_WINDOW.width);
  const height = Math.max(window.height, MIN_WINDOW.height);
  const isCompact = width < FULL_WINDOW.width || height < FULL_WINDOW.height;
  const keyBarRows = width >= ONE_KEY_ROW_FROM_WIDTH || height < TWO_KEY_ROWS_FROM_HEIGHT ? 1 : 2;
  const statusRows = isCompact ? 2 : 1;
  return {
    window,
    isTooSmall: width > window.width || height > window.height,
    isCompact,
    keyBarRows,
    statusRows,
    body: { width: width - 2 * SIDE_MARGIN, height: height - TITLE_ROWS - statusRows - keyBarRows },
  };
}

/** How the window is divided. */
export function useLayout(): WindowLayout {
  const window = useStore(useAppState().windowSize, (size) => size.value);
  return useMemo(() => layOutWindow(window), [window]);
}
