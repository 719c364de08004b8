import { Fragment, type ReactNode, StrictMode } from 'react';
import type { AppState } from './app/app-state.ts';
import { AppStateContext, ThemeContext, useAppState, useStore } from './app/hooks.ts';

/** The root component. docs/contributors/screen.md explains how the parts fit together. */
export function App({ state }: { state: AppState }) {
  return (
    <StrictMode>
      <AppProvider state={state}>
        <TopScreen />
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
