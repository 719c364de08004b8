import { closeSync, openSync, readSync } from 'node:fs';
import type { Socket } from 'node:net';
import { SYSTEM } from '../../common/system.ts';

// Linux lists every socket of this machine, with the bytes that its owner has yet to read. For a bot on this machine,
// that tells exactly whether it has read a message. Elsewhere the tables are missing, and nothing counts as unread.

const MIN_REST_MS = 4;
/** The kernel fills a page with whole rows, so a shorter piece is the last. Asking again would repeat its search. */
const MIN_FULL_PAGE_BYTES = 3800;
const page = Buffer.alloc(65_536);

/** One of the kernel's lists. A reading takes milliseconds, so all bots share it. */
class SocketTable {
  text = '';
  readAt = Number.NEGATIVE_INFINITY;
  /** It rests for as long as a reading takes, so that the host has time for all else, however long the list. */
  restsUntil = 0;
  private lastMs = 0;

  constructor(private readonly path: string) {}

  readUnlessResting(): void {
    const now = performance.now();
    if (now < this.restsUntil) return;
    this.text = readPages(this.path);
    const ms = performance.now() - now;
    this.readAt = now;
    // One slow reading may only mean that this process had to wait its turn.
    this.restsUntil = now + ms + Math.max(MIN_REST_MS, Math.min(ms, this.lastMs));
    this.lastMs = ms;
  }
}

/** An asynchronous reading would wait for the event loop once for every 27 sockets. */
function readPages(path: string): string {
  let text = '';
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    for (
      let size = MIN_FULL_PAGE_BYTES;
      size >= MIN_FULL_PAGE_BYTES;
      text += page.toString('latin1', 0, size)
    )
      size = readSync(descriptor, page);
  } catch {
    // A table that cannot be read lists nothing.
  }
  if (descriptor !== undefined) closeSync(descriptor);
  return text;
}

const TABLES = [new SocketTable('/proc/net/tcp'), new SocketTable('/proc/net/tcp6')];

const hex = (port = 0): string => port.toString(16).toUpperCase().padStart(4, '0');

export const isOnThisMachine = ({ localAddress, remoteAddress }: Socket): boolean =>
  localAddress === remoteAddress;

/** Tells whether the other end of a socket has read what it was sent. */
export class UnreadCheck {
  /** The tables that may list the other end. A bot that uses IPv4 can still have an IPv6 socket, as in Java. */
  private tables: readonly SocketTable[];
  /** The other end's row, with the size of its receive queue. */
  private readonly row: RegExp;

  constructor(socket: Socket) {
    this.tables = SYSTEM.hasProc && isOnThisMachine(socket) ? TABLES : [];
    this.row = new RegExp(`:${hex(socket.remotePort)} \\w+:${hex(socket.localPort)} 01 \\w+:(\\w+)`);
  }

  /** The milliseconds after which to ask again. Undefined once all up to `sentAt` is read, or if that is unknown. */
  waitMs(sentAt: number): number | undefined {
    for (const table of this.tables) {
      const queued = () => (table.readAt >= sentAt ? this.row.exec(table.text)?.[1] : undefined);
      if (Number(queued()) !== 0) table.readUnlessResting();
      const size = queued();
      if (size === undefined && table.readAt >= sentAt) continue;
      if (size !== undefined) this.tables = [table];
      return Number(size) === 0 ? undefined : Math.max(1, Math.ceil(table.restsUntil - performance.now()));
    }
    return undefined;
  }
}
