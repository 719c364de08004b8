import { EnginePool } from '../engines/pool.ts';
import { recordRoom } from '../match/records/recorder.ts';
import { Room } from '../match/room.ts';
import type { OutputFlags } from './flags.ts';
import { hasScreen } from './output.ts';
import { printRoomJson, printRoomPlain, printSummary } from './printers.ts';

export interface RoomPlan {
  readonly title: string;
  readonly layout: Room['layout'];
  readonly flags: OutputFlags;
  /** Starts the work. It should resolve once listening or connected, and throw a `Failure` where it cannot. */
  open(room: Room, pool: EnginePool): unknown;
}

/** Runs a command's room, on the screen or as lines, until it is over or the person leaves. */
export async function runRoom({ title, layout, flags, open }: RoomPlan): Promise<void> {
  const room = new Room(title, layout);
  const pool = new EnginePool();
  const onScreen = hasScreen(flags);
  room.onClose(() => pool.close());
  if (flags.record !== false) recordRoom(room);
  if (!onScreen) (flags.json ? printRoomJson : printRoomPlain)(room);
  try {
    await open(room, pool);
    await room.over;
    if (onScreen) printSummary(room);
  } finally {
    await room.close();
  }
  if (room.failure) throw room.failure;
}
