import { setTimeout as sleep } from 'node:timers/promises';
import type { EnginePool } from '../engines/pool.ts';
import type { SavedGame } from '../records/saved-game.ts';
import type { Session } from '../session/session.ts';
import { roomScreen, showStudy } from '../ui/room/scenes.ts';
import { ShelfScreen } from '../ui/shelf/shelf-screen.tsx';
import type { Shell } from '../ui/shell.tsx';
import type { Stage } from '../ui/stage.ts';
import type { OutputFlags } from './flags.ts';
import { printSummary } from './printers.ts';
import { sayOnExit, withShell } from './shell.ts';

/** A command that fails within this time never touches the terminal; a slower one shows that it is at work. */
const QUIET_OPENING_MS = 400;

const stageOf = (shell: Shell, pool: EnginePool, flags: OutputFlags): Stage => ({
  shell,
  pool,
  keepsRecords: flags.record !== false,
});

interface RoomShow {
  readonly room: Session;
  readonly pool: EnginePool;
  readonly flags: OutputFlags;
  readonly canRepeat?: boolean;
  open(): Promise<unknown>;
}

/** Shows the room until the person leaves it. Gives whether they asked for another game of the same kind. */
export function showRoom({ room, pool, flags, canRepeat, open }: RoomShow): Promise<boolean> {
  return withShell(flags, async (shell) => {
    let wantsAnother = false;
    const again = () => {
      wantsAnother = true;
      shell.hold();
      shell.leave(screen);
    };
    const screen = roomScreen(stageOf(shell, pool, flags), room, canRepeat ? again : undefined);
    try {
      const opening = open();
      await Promise.race([opening, sleep(QUIET_OPENING_MS, undefined, { ref: false })]);
      const left = shell.show(screen);
      // A failure before there was anything to look at is only a message.
      const hasFailedEmpty = () => room.failure && ![...room.matches].some(({ plies }) => plies.length > 0);
      const failed = opening.then(() => room.over).then(() => (hasFailedEmpty() ? undefined : left));
      await Promise.race([left, failed]);
    } finally {
      shell.leave(screen);
      screen.close();
    }
    sayOnExit(() => printSummary(room));
    return wantsAnother;
  });
}

export function showReplay(
  saved: SavedGame | undefined,
  pool: EnginePool,
  flags: OutputFlags & { readonly review?: boolean; readonly time?: number },
): Promise<void> {
  return withShell(flags, (shell) => {
    const stage = stageOf(shell, pool, flags);
    return saved ? showStudy(stage, saved, flags) : shell.show(new ShelfScreen(stage));
  });
}
