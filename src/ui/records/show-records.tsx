import { OK, type Result } from '../../common/result.ts';
import { listRecords } from '../../records/record-store.ts';
import type { AppState } from '../app/app-state.ts';
import { RecordBrowser } from './record-browser.ts';
import { RecordsScreen } from './records-screen.tsx';

/** Shows the list of past games until the person leaves it. */
export async function showRecords(app: AppState): Promise<Result> {
  const paths = listRecords();
  if (!paths.ok) return paths;
  await app.show({ element: <RecordsScreen browser={new RecordBrowser(paths.value)} /> });
  return OK;
}
