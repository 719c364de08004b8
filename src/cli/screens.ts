import { setTimeout as sleep } from 'node:timers/promises';
import { unwrap } from '../common/errors.ts';
import type { EnginePool } from '../engines/pool.ts';
import type { SessionPlan } from '../plans/plan.ts';
import type { SavedGame } from '../records/saved-game.ts';
import { Session } from '../session/session.ts';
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

export function showPlan(plan: SessionPlan, flags: OutputFlags): Promise<void> {
  return withShell(flags, async () => {
    for (let wantsAnother = true; wantsAnother; ) {
      const session = new Session({ record: flags.record, ...plan });
      try {
        wantsAnother = await showRoom(session, plan, flags);
        if (session.lifetime.failure) unwrap(session.lifetime.failure);
      } finally {
        await session.close();
      }
    }
  });
}

/** Shows the session until the person leaves it. Gives whether they asked for another game of the same kind. */
function showRoom(session: Session, plan: SessionPlan, flags: OutputFlags): Promise<boolean> {
  const { pool } = session;
  const { canRepeat } = plan;
  const open = async () => unwrap(await plan.open(session));
  return withShell(flags, async (shell) => {
    let wantsAnother = false;
    const again = () => {
      wantsAnother = true;
      shell.hold();
      shell.leave(screen);
    };
    const screen = roomScreen(stageOf(shell, pool, flags), session, canRepeat ? again : undefined);
    try {
      const opening = open();
      await Promise.race([opening, sleep(QUIET_OPENING_MS, undefined, { ref: false })]);
      const left = shell.show(screen);
      // A failure before there was anything to look at is only a message.
      const hasFailedEmpty = () =>
        session.lifetime.failure && ![...session.matches].some(({ plies }) => plies.length > 0);
      const failed = opening
        .then(() => session.lifetime.over)
        .then(() => (hasFailedEmpty() ? undefined : left));
      await Promise.race([left, failed]);
    } finally {
      shell.leave(screen);
      screen.close();
    }
    sayOnExit(() => printSummary(session));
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
