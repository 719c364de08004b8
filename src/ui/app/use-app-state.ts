import { createContext, useContext } from 'react';
import type { AppState } from './app-state.ts';

export const AppStateContext = createContext<AppState | undefined>(undefined);

export function useAppState(): AppState {
  const app = useContext(AppStateContext);
  if (!app) throw new Error('this component must be rendered inside <AppProvider>');
  return app;
}
