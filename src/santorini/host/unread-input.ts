import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { SYSTEM } from '../../common/system.ts';

// Linux lists every socket of this machine, with the bytes that its owner has yet to read. For a bot on this machine,
// that tells exactly whether it has read a message. Elsewhere the tables are missing, and nothing counts as unread.

const TABLES = ['/proc/net/tcp', '/proc/net/tcp6'];
/** The local and the remote port of a connected socket whose receive queue is not empty. */
const UNREAD_ROW = /:([0-9A-F]{4}) [0-9A-F]+:([0-9A-F]{4}) 01 [0-9A-F]{8}:(?!0{8})/g;
/** The tables rest after a reading, for longer than it took. So the host's load is bounded, whatever they list. */
const MIN_REST_MS = 4;
const BYTES_A_MS_OF_REST = 40_000;

let latest = { at: Number.NEGATIVE_INFINITY, restsUntil: 0, unread: new Set<string>() };

/** The kernel gives a page at a time, so an asynchronous reading would wait its turn once for every 27 sockets. */
function readTable(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

function readTables(): typeof latest {
  const at = performance.now();
  const text = TABLES.map(readTable).join('');
  const rows = [...text.matchAll(UNREAD_ROW)];
  return {
    at,
    restsUntil: performance.now() + Math.max(MIN_REST_MS, text.length / BYTES_A_MS_OF_REST),
    unread: new Set(rows.map(([, local, remote]) => `${Number(`0x${local}`)} ${Number(`0x${remote}`)}`)),
  };
}

export const isOnThisMachine = ({ localAddress, remoteAddress }: Socket): boolean =>
  localAddress === remoteAddress;

/**
 * Undefined if the other end of the socket has read all that was sent until `sentAt`, or that cannot be known.
 * Otherwise, the milliseconds after which to ask again. All bots share each reading of the tables.
 */
export function waitForUnreadInput(socket: Socket, sentAt: number): number | undefined {
  if (!SYSTEM.hasProc || !isOnThisMachine(socket)) return undefined;
  const hasRead = () => latest.at >= sentAt && !latest.unread.has(`${socket.remotePort} ${socket.localPort}`);
  if (!hasRead() && performance.now() >= latest.restsUntil) latest = readTables();
  return hasRead() ? undefined : Math.max(1, Math.ceil(latest.restsUntil - performance.now()));
}
