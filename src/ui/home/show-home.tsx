import { OK, type Result } from '../../common/result.ts';
import type { AppState } from '../app/app-state.ts';
import { homeKeys } from './home-keys.ts';
import { HomeScreen } from './home-screen.tsx';
import { HomeStore } from './home-store.ts';

/** Shows the home screen until the person quits. */
export async function showHome(app: AppState): Promise<Result> {
  const home = new HomeStore(app);
  await app.show({ element: <HomeScreen home={home} />, store: home, keys: () => homeKeys(home) });
  return OK;
}
