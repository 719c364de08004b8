import { createServer, type Server, type Socket } from 'node:net';
import type { WireLog } from '../../match/wire-log.ts';
import { hostAndPort } from '../../net/listen.ts';
import { Deadline } from '../../tournament/deadline.ts';
import { isPartOfName, readName, tryAgainLine } from '../protocol.ts';
import { MAX_PLAYERS } from '../settings.ts';
import { BotConnection, MAX_REFUSALS } from './bot-connection.ts';
import type { Roster } from './roster.ts';

const MAX_UNNAMED_CONNECTIONS = 2 * MAX_PLAYERS;
/** Longer than the silence after an answer, because nothing in a name shows that it is whole. */
const NAME_SILENCE_MS = 250;
/** TCP keep-alive notices a bot whose machine has vanished, which frees its name. */
const KEEP_ALIVE_MS = 10_000;

/** The TCP server. It reads each new connection's name, and then hands the connection to the roster. */
export class ConnectionAcceptor {
  readonly server: Server;
  private readonly connections = new Set<BotConnection>();
  /** The connections that have yet to send a name, oldest first, each with its deadline for that. */
  private readonly unnamed = new Map<BotConnection, Deadline>();

  constructor(
    private readonly log: WireLog,
    private readonly roster: Roster,
    private readonly nameMs: number,
  ) {
    this.server = createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
    this.server.on('connection', (socket) => this.accept(socket));
    // An error after listening, such as running out of file descriptors, loses one connection. The games go on.
    this.server.once('listening', () =>
      this.server.on('error', ({ message }) => log.add({ from: 'host', text: 'accept', problem: message })),
    );
  }

  /** Sends each bot the results, or else a closing line. Resolves when every connection has closed. */
  async close(results?: string): Promise<void> {
    this.server.close();
    for (const connection of this.connections) {
      connection.onDisconnect = () => {};
      if (results && !this.unnamed.has(connection)) connection.end(results);
      else connection.closeWithReason(results ? 'the tournament is over' : 'the host was stopped');
      this.stopWaitingForName(connection);
    }
    await Promise.all([...this.connections].map(({ closed }) => closed));
  }

  private accept(socket: Socket): void {
    const connection = new BotConnection(socket);
    this.connections.add(connection);
    void connection.closed.then(() => this.connections.delete(connection));
    // The oldest is closed, and not the newest, so that idle connections cannot keep a real bot out.
    const [oldest] = this.unnamed.keys();
    if (oldest && this.unnamed.size >= MAX_UNNAMED_CONNECTIONS) {
      oldest.closeWithReason('too many connections have sent no name');
      this.stopWaitingForName(oldest);
    }
    this.waitForName(connection, hostAndPort(socket.remoteAddress ?? 'unknown', socket.remotePort ?? 0));
  }

  private waitForName(connection: BotConnection, from: string): void {
    const deadline = new Deadline(() =>
      connection.closeWithReason(`no name came within ${this.nameMs / 1000} s`),
    );
    deadline.start(this.nameMs);
    this.unnamed.set(connection, deadline);
    connection.onDisconnect = (reason) => {
      this.stopWaitingForName(connection);
      if (reason) this.log.add({ from, text: 'disconnected', problem: reason });
    };
    let refusals = 0;
    const refuse = (text: string, problem: string) => {
      this.log.add({ from, text, problem });
      if (++refusals < MAX_REFUSALS) connection.send(tryAgainLine(problem));
      else connection.closeWithReason(`${MAX_REFUSALS} names were refused`);
    };
    const onMessage = (text: string) => {
      const name = readName(text);
      if (!name.ok) return refuse(text, name.reason);
      if (this.roster.isTaken(name.value)) return refuse(text, 'that name is taken');
      this.stopWaitingForName(connection);
      connection.setHandler(undefined);
      const admitted = this.roster.admit(name.value, connection);
      if (!admitted.ok) connection.closeWithReason(admitted.reason);
    };
    connection.setHandler({ silenceMs: NAME_SILENCE_MS, isPartial: isPartOfName, onMessage });
  }

  private stopWaitingForName(connection: BotConnection): void {
    this.unnamed.get(connection)?.stop();
    this.unnamed.delete(connection);
  }
}
