import { readFile } from 'node:fs/promises';
import type { Socket } from 'node:net';

// Linux lists every socket of this machine, with the bytes that its owner has yet to read. For a bot on this machine,
// that tells exactly whether it has read a message. Elsewhere the tables are missing, and nothing counts as unread.

const TABLES = ['/proc/net/tcp', '/proc/net/tcp6'];
/** The local and the remote port of a connected socket whose receive queue is not empty. */
const UNREAD_ROW = /:([0-9A-F]{4}) [0-9A-F]+:([0-9A-F]{4}) 01 [0-9A-F]{8}:(?!0{8})/g;
/** Reading the tables takes a few milliseconds, so bots share a reading for this long. */
const SHARED_MS = 6;

let latest: { readonly startedAt: number; readonly ports: Promise<Set<string>> } | undefined;

async function readPorts(): Promise<Set<string>> {
  const tables = await Promise.all(TABLES.map((path) => readFile(path, 'latin1').catch(() => '')));
  const rows = [...tables.join('').matchAll(UNREAD_ROW)];
  return new Set(rows.map(([, local, remote]) => `${Number(`0x${local}`)} ${Number(`0x${remote}`)}`));
}

export const isOnThisMachine = ({ localAddress, remoteAddress }: Socket): boolean =>
  localAddress === remoteAddress;

/** Whether the other end of the socket is known not to have read all that was sent until `sentAt`. */
export async function hasUnreadInput(socket: Socket, sentAt: number): Promise<boolean> {
  if (process.platform !== 'linux' || !isOnThisMachine(socket)) return false;
  const now = performance.now();
  if (!latest || latest.startedAt < Math.max(sentAt, now - SHARED_MS))
    latest = { startedAt: now, ports: readPorts() };
  return (await latest.ports).has(`${socket.remotePort} ${socket.localPort}`);
}
