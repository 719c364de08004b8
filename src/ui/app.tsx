import { type ReactNode, StrictMode } from 'react';
import type { AppState } from './app/app-state.ts';
import { AppStateContext, ThemeContext, useAppState, useStore } from './app/hooks.ts';

/** The root component: the top screen, or in a test other children, with the app's stores and its theme. */
export function App({ state, children }: { state: AppState; children?: ReactNode }) {
  return (
    <StrictMode>
      <AppStateContext value={state}>
        <TopScreen>{children}</TopScreen>
      </AppStateContext>
    </StrictMode>
  );
}

function TopScreen({ children }: { children: ReactNode }) {
  const { preferences, screens } = useAppState();
  const theme = useStore(preferences, ({ theme }) => theme);
  const top = useStore(screens, ({ top }) => top);
  return (
    <ThemeContext key={top?.id} value={theme}>
      {children ?? top?.screen.element}
    </ThemeContext>
  );
}
