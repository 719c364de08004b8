import type { EnginePool } from '../engines/pool.ts';
import type { Shell } from './shell.tsx';

/** What every screen that shows games works with. */
export interface Stage {
  readonly shell: Shell;
  readonly pool: EnginePool;
  /** False under `--no-record`. */
  readonly keepsRecords: boolean;
}
