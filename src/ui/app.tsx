import { Fragment, type ReactNode, StrictMode } from 'react';
import type { AppState } from './app/app-state.ts';
import { AppStateContext, ThemeContext, useAppState, useStore } from './app/hooks.ts';
import type { Screen } from './app/screen-stack.ts';
import { useKeys } from './input/use-keys.ts';

/** The root component. docs/contributors/screen.md explains how the parts fit together. */
export function App({ state }: { state: AppState }) {
  return (
    <StrictMode>
      <AppProvider state={state}>
        <TopScreen />
        <GlobalKeys />
      </AppProvider>
    </StrictMode>
  );
}

/** Gives the components inside it the app's stores and its theme. */
export function AppProvider({ state, children }: { state: AppState; children: ReactNode }) {
  return (
    <AppStateContext value={state}>
      <ThemeProvider>{children}</ThemeProvider>
    </AppStateContext>
  );
}

function ThemeProvider({ children }: { children: ReactNode }) {
  const theme = useStore(useAppState().preferences, (preferences) => preferences.theme);
  return <ThemeContext value={theme}>{children}</ThemeContext>;
}

function TopScreen() {
  const top = useStore(useAppState().screens, (screens) => screens.top);
  return <Fragment key={top?.id}>{top?.screen.element}</Fragment>;
}

/** The keys that work on every screen, unless the screen binds them itself. */
function GlobalKeys() {
  const app = useAppState();
  const { screens, messages } = app;
  const canGoBack = useStore(screens, ({ items }) => items.length > 1);

  const confirmLeaving = (verb: string, leaving: readonly Screen[], leave: () => void) => {
    const warning = leaving.map((screen) => screen.leaveWarning?.()).find(Boolean);
    if (warning) messages.confirm(`${verb} now? ${warning}`, leave);
    else leave();
  };
  const goBack = () => {
    const screen = screens.top?.screen;
    if (screen) confirmLeaving('Leave', [screen], () => screens.close(screen));
  };
  const quit = () =>
    confirmLeaving(
      'Quit',
      screens.items.map(({ screen }) => screen),
      () => app.quit(),
    );

  useKeys('global', [
    canGoBack && { keys: ['escape'], label: 'back', run: goBack },
    { keys: ['?'], label: 'help', run: () => screens.setHelpOpen(true) },
    { keys: ['q'], label: 'quit', run: quit },
  ]);
  return null;
}
