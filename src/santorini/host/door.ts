import { createServer, type Server, type Socket } from 'node:net';
import { hostAndPort } from '../../net/listen.ts';
import type { Session } from '../../session/session.ts';
import { isPartOfName, readName, tryAgainLine } from '../protocol.ts';
import { MAX_PLAYERS } from '../settings.ts';
import { Connection, MAX_REFUSALS } from './connection.ts';
import { Deadline } from './deadline.ts';
import type { Roster } from './roster.ts';

const MAX_NAMELESS = 2 * MAX_PLAYERS;
/** Longer than an answer's: nothing in a name shows that it is whole. */
const NAME_SILENCE_MS = 250;
/** Frees the name of a bot whose machine has vanished. */
const KEEP_ALIVE_MS = 10_000;

/** The TCP server. It takes each connection's name and hands it to the roster. */
export class Door {
  readonly server: Server;
  private readonly connections = new Set<Connection>();
  /** Each with the time that it has to send a name in. */
  private readonly nameless = new Map<Connection, Deadline>();

  constructor(
    private readonly session: Session,
    private readonly roster: Roster,
    private readonly nameMs: number,
  ) {
    this.server = createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
    this.server.on('connection', (socket) => this.greet(socket));
    // Such as running out of file descriptors: that caller is lost, and the games go on.
    this.server.once('listening', () =>
      this.server.on('error', ({ message }) =>
        session.log.add({ from: 'host', text: 'accept', problem: message }),
      ),
    );
  }

  /** Resolves when every bot has had its last line, or the time to take it. Those with a name get the results. */
  async close(results?: string): Promise<void> {
    this.server.close();
    for (const connection of this.connections) {
      connection.onGone = () => {};
      if (results && !this.nameless.has(connection)) connection.end(results);
      else connection.dismiss(results ? 'the tournament is over' : 'the host was stopped');
      this.leave(connection);
    }
    await Promise.all([...this.connections].map(({ closed }) => closed));
  }

  private greet(socket: Socket): void {
    const connection = new Connection(socket);
    this.connections.add(connection);
    void connection.closed.then(() => this.connections.delete(connection));
    // The oldest makes way, so that idle connections cannot keep a real bot out.
    const [oldest] = this.nameless.keys();
    if (oldest && this.nameless.size >= MAX_NAMELESS) {
      oldest.dismiss('too many connections have sent no name');
      this.leave(oldest);
    }
    this.askName(connection, hostAndPort(socket.remoteAddress ?? 'unknown', socket.remotePort ?? 0));
  }

  private askName(connection: Connection, from: string): void {
    const deadline = new Deadline(() => connection.dismiss(`no name came within ${this.nameMs / 1000} s`));
    deadline.start(this.nameMs);
    this.nameless.set(connection, deadline);
    connection.onGone = (fault) => {
      this.leave(connection);
      if (fault) this.session.log.add({ from, text: 'disconnected', problem: fault });
    };
    let refusals = 0;
    const refuse = (text: string, problem: string) => {
      this.session.log.add({ from, text, problem });
      if (++refusals < MAX_REFUSALS) connection.send(tryAgainLine(problem));
      else connection.dismiss(`${MAX_REFUSALS} names were refused`);
    };
    const hear = (text: string) => {
      const name = readName(text);
      if (!name.ok) return refuse(text, name.reason);
      if (this.roster.isTaken(name.value)) return refuse(text, 'that name is taken');
      this.leave(connection);
      connection.expect(undefined);
      const problem = this.roster.admit(name.value, connection);
      if (problem) connection.dismiss(problem);
    };
    connection.expect({ silenceMs: NAME_SILENCE_MS, isPartial: isPartOfName, hear });
  }

  private leave(connection: Connection): void {
    this.nameless.get(connection)?.stop();
    this.nameless.delete(connection);
  }
}
