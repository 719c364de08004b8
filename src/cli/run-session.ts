import { EnginePool } from '../engines/pool.ts';
import { recordRoom } from '../records/recorder.ts';
import { Session } from '../session/session.ts';
import type { OutputFlags } from './flags.ts';
import { hasScreen } from './output.ts';
import { printRoomJson, printRoomPlain } from './printers.ts';

export interface RoomPlan {
  readonly title: string;
  readonly layout: Session['layout'];
  readonly flags: OutputFlags;
  /** Whether the screen offers another game when this one is over. */
  readonly canRepeat?: boolean;
  /** Starts the work. It should resolve once listening or connected, and throw a `CommandError` where it cannot. */
  open(room: Session, pool: EnginePool): unknown;
}

/** Runs a command's room, on the screen or as lines, until it is over or the person leaves. */
export async function runSession(plan: RoomPlan): Promise<void> {
  const { flags, canRepeat } = plan;
  if (!hasScreen(flags)) {
    return inRoom(plan, async (room, pool) => {
      (flags.json ? printRoomJson : printRoomPlain)(room);
      await plan.open(room, pool);
      await room.over;
    });
  }
  const [{ showRoom }, { withShell }] = await Promise.all([import('./screens.ts'), import('./shell.ts')]);
  const show = (room: Session, pool: EnginePool) =>
    showRoom({ room, pool, flags, canRepeat, open: async () => plan.open(room, pool) });
  await withShell(flags, async () => {
    while (await inRoom(plan, show));
  });
}

async function inRoom<T>(
  { title, layout, flags }: RoomPlan,
  work: (room: Session, pool: EnginePool) => Promise<T>,
): Promise<T> {
  const room = new Session(title, layout);
  const pool = new EnginePool();
  pool.onTrouble = (text) => room.notify(text);
  room.onClose(() => pool.close());
  if (flags.record !== false) recordRoom(room);
  try {
    const result = await work(room, pool);
    if (room.failure) throw room.failure;
    return result;
  } finally {
    await room.close();
  }
}
