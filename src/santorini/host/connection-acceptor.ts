import { createServer, type Server, type Socket } from 'node:net';
import { BoundedMap } from '../../common/bounded-map.ts';
import { Deadline } from '../../common/deadline.ts';
import type { Result } from '../../common/result.ts';
import { shortened } from '../../match/match.ts';
import { hostAndPort } from '../../net/addresses.ts';
import { isHttpRequestLine, watchHintResponse } from '../../net/feed/watch-hint.ts';
import type { Session } from '../../session/session.ts';
import type { ServerAddress } from '../../session/stores.ts';
import { closedLine, isPartOfName, PERSON_MARK, readName, tryAgainLine } from '../protocol.ts';
import { MAX_PLAYERS } from '../settings.ts';
import { BotConnection, MAX_REFUSALS } from './bot-connection.ts';

const MAX_UNNAMED_CONNECTIONS = 2 * MAX_PLAYERS;
/** Longer than the silence after an answer, because nothing in a name shows that it is whole. */
const NAME_SILENCE_MS = 250;
/** TCP keep-alive notices a bot whose machine has vanished, which frees its name. */
const KEEP_ALIVE_MS = 10_000;
/** The user is told of this many refusals of one connection. The wire log has the rest. */
const MAX_NOTICES_A_CONNECTION = 3;
const MAX_REMEMBERED_NOTICES = 100;
const MAX_PREFIXED_BYTES = 300;

const LENGTH_PREFIX =
  "the name has a length prefix, as Java's writeUTF writes: send plain text and a line end, as println does";

interface AcceptorOptions {
  readonly nameMs: number;
  readonly paceMs?: number;
  address?(): ServerAddress | undefined;
  /** A bot whose name fails this may send another. */
  checkName?(name: string, connection: BotConnection): Result;
  /** Takes a connection that has a name. If it fails, the connection is closed. */
  admit(connection: BotConnection): Result;
  /** How many connections may be open, and what a bot is told when there are more. */
  readonly capacity?: { readonly connections: number; readonly reason: string };
}

/** A TCP server. It reads each new connection's name, and then hands the connection on. */
export class ConnectionAcceptor {
  readonly server: Server;
  /** How many connections it has taken, with a name or without. */
  acceptedCount = 0;
  private readonly connections = new Set<BotConnection>();
  /** The connections that have yet to send a name, oldest first, each with its deadline for that. */
  private readonly unnamed = new Map<BotConnection, Deadline>();
  private readonly noticesShown = new BoundedMap<string, true>(MAX_REMEMBERED_NOTICES);

  constructor(
    private readonly session: Pick<Session, 'log' | 'notices'>,
    private readonly options: AcceptorOptions,
  ) {
    this.server = createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
    this.server.on('connection', (socket) => this.accept(socket));
    // An error after listening, such as running out of file descriptors, loses one connection. The games go on.
    this.server.once('listening', () =>
      this.server.on('error', ({ message }) => this.notify(`a connection was lost: ${message}`)),
    );
  }

  /** Sends each open connection a closing line. Resolves when every connection has closed. */
  async close(reason: string): Promise<void> {
    this.server.close();
    for (const connection of this.connections) {
      connection.onDisconnect = () => {};
      connection.closeWithReason(reason);
      this.stopWaitingForName(connection);
    }
    await Promise.all([...this.connections].map(({ closed }) => closed));
  }

  private accept(socket: Socket): void {
    const { paceMs, capacity } = this.options;
    if (capacity && this.connections.size >= capacity.connections) {
      this.notify(`a bot was turned away: ${capacity.reason}`);
      // It is closed at once, because a burst of connections would otherwise use up the last descriptors.
      socket.on('error', () => {}).write(closedLine(capacity.reason));
      socket.destroy();
      return;
    }
    const connection = new BotConnection(socket, paceMs);
    this.connections.add(connection);
    this.acceptedCount++;
    void connection.closed.then(() => this.connections.delete(connection));
    // The oldest is closed, and not the newest, so that idle connections cannot keep a real bot out.
    const [oldest] = this.unnamed.keys();
    if (oldest && this.unnamed.size >= MAX_UNNAMED_CONNECTIONS) {
      oldest.closeWithReason('too many connections have sent no name');
      this.stopWaitingForName(oldest);
    }
    this.waitForName(connection, socket.remoteAddress ?? 'unknown', socket.remotePort ?? 0);
  }

  private waitForName(connection: BotConnection, address: string, port: number): void {
    const { nameMs, checkName, admit } = this.options;
    const from = hostAndPort(address, port);
    let refusals = 0;
    const deadline = new Deadline(() => {
      const reason = `no name came within ${nameMs / 1000} s`;
      if (refusals === 0)
        this.notify(
          `a bot at ${address} was closed: ${reason}. It may not flush its name, or may wait for a greeting`,
        );
      connection.closeWithReason(reason);
    });
    deadline.start(nameMs);
    this.unnamed.set(connection, deadline);
    connection.onDisconnect = (reason) => {
      this.stopWaitingForName(connection);
      if (reason) this.session.log.add({ from, text: 'disconnected', problem: reason });
    };
    const report = (text: string, problem: string) => {
      const line = shortened({ from, text, problem });
      this.session.log.add(line);
      if (++refusals <= MAX_NOTICES_A_CONNECTION)
        this.notify(`the name "${line.text}" from ${address} was refused: ${problem}`);
    };
    const refuse = (text: string, problem: string) => {
      report(text, problem);
      if (refusals < MAX_REFUSALS) connection.send(tryAgainLine(problem));
      else connection.closeWithReason(`${MAX_REFUSALS} names were refused`);
    };
    let firstBytes = Buffer.alloc(0);
    connection.onInput = (chunk) => {
      if (firstBytes.length + chunk.length > MAX_PREFIXED_BYTES) return;
      firstBytes = Buffer.concat([firstBytes, chunk]);
      if (!hasLengthPrefix(firstBytes)) return;
      refuse(firstBytes.toString(), LENGTH_PREFIX);
      connection.closeWithReason('every message would have a length prefix');
    };
    const onMessage = (text: string, raw: string) => {
      connection.markAsRead();
      // `tableflip watch` asks the main port where the feed is.
      if (isHttpRequestLine(text)) return connection.end(watchHintResponse(this.options.address?.()));
      const name = readName(text);
      if (!name.ok) return refuse(text, name.reason);
      const allowed = checkName?.(name.value, connection);
      if (allowed?.ok === false) return refuse(name.value, allowed.reason);
      this.stopWaitingForName(connection);
      connection.setHandler(undefined);
      connection.onInput = () => {};
      connection.identify(name.value, raw.endsWith(PERSON_MARK));
      const admitted = admit(connection);
      if (admitted.ok) return;
      report(name.value, admitted.reason);
      connection.closeWithReason(admitted.reason);
    };
    connection.setHandler({ silenceMs: NAME_SILENCE_MS, isPartial: isPartOfName, onMessage });
  }

  private stopWaitingForName(connection: BotConnection): void {
    this.unnamed.get(connection)?.stop();
    this.unnamed.delete(connection);
  }

  /** A bot that is restarted in a loop makes the same mistake again and again, so each notice is shown once. */
  private notify(text: string): void {
    if (!this.noticesShown.has(text)) this.session.notices.add(text);
    this.noticesShown.set(text, true);
  }
}

/** Whether the bytes begin with their own length, in one of the ways that Java, C# and Python write it. */
function hasLengthPrefix(bytes: Buffer): boolean {
  return [1, 2, 4].some((width) => {
    const length = bytes.length - width;
    // Text can begin with a tab or a line end, but not with any other control character.
    const isBinary = bytes.subarray(0, width).some((byte) => byte < 0x20 && (byte < 0x09 || byte > 0x0d));
    return (
      length > 0 && isBinary && [bytes.readUIntBE(0, width), bytes.readUIntLE(0, width)].includes(length)
    );
  });
}
