import { connect } from 'node:net';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { randomAnswers } from '../../bench/swarm.ts';
import { unwrap } from '../../src/cli/errors.ts';
import { Observable } from '../../src/common/observable.ts';
import { ok } from '../../src/common/result.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { hostTournament } from '../../src/santorini/host/host.ts';
import { tableflip } from '../support/command.ts';
import { openSession, until } from '../support/session.ts';

export const HABIT_BOT = resolve('test/santorini/habit-bot.mjs');

const RULES = { games: 1, moveMs: 30_000, stuck: 'lose' };

export async function startHost({ rules, record, ...options }) {
  const host = openSession('many', { record });
  const hosting = await hostTournament(host.session, {
    host: '127.0.0.1',
    port: 0,
    mode: 'manual',
    seed: 1,
    paceMs: 0,
    graceMs: 300,
    rules: { ...RULES, ...rules },
    announce: async (address) => ok(host.session.status.update({ address })),
    ...options,
  });
  unwrap(hosting);
  const { session } = host;
  const has = (name) => session.tournament.view.standings.some((row) => row.name === name && row.connected);
  return Object.assign(host, {
    port: session.status.address?.port,
    joined: (name) => until(session, () => has(name)),
    left: (name) => until(session, () => !has(name)),
    /** A bot that the host has taken in, so that the order of joining is the order of the calls. */
    async seat(name) {
      const bot = new Bot(session.status.address.port, name);
      await host.joined(name);
      return bot;
    },
  });
}

/** Lines of JSON from a stream, to be awaited one after another. */
class Inbox extends Observable {
  messages = [];
  unread = 0;

  constructor(input) {
    super();
    const lines = createInterface({ input });
    lines.on('error', () => {});
    lines.on('line', (line) => {
      this.messages.push(JSON.parse(line));
      this.emit(this.messages.at(-1));
    });
  }

  /** Skips to the next message that fits. */
  async next(fits = () => true) {
    await until(this, () => {
      while (this.unread < this.messages.length) if (fits(this.messages[this.unread++])) return true;
      return false;
    });
    return this.messages[this.unread - 1];
  }
}

export const isRemark = (message) => typeof message === 'string';
export const isGameOver = (message) => message[0] === 'gameOver';

export class Bot extends Inbox {
  constructor(port, name, localAddress) {
    const socket = connect({ host: '127.0.0.1', port, localAddress, noDelay: true });
    super(socket);
    this.socket = socket;
    this.name = name;
    this.closed = new Promise((done) => socket.on('close', done));
    onTestFinished(() => void socket.destroy());
    if (name !== undefined) this.send(`${JSON.stringify(name)}\n`);
  }

  send(text) {
    this.socket.write(text);
  }

  isAsked = (message) => Array.isArray(message) && message[1] === this.name && !isGameOver(message);

  /** Waits for a question and answers it. */
  async answer(text) {
    const question = await this.next(this.isAsked);
    this.send(text);
    return question;
  }

  /** Plays random legal moves from now on. */
  play(write = (answer) => this.send(`${answer}\n`)) {
    const choose = randomAnswers(seededRandom([...this.name].reduce((sum, c) => sum + c.codePointAt(0), 0)));
    const onMessage = (message) => this.isAsked(message) && write(choose(message), message);
    if (this.messages.length > 0) onMessage(this.messages.at(-1));
    this.subscribe(onMessage);
    return this;
  }

  get remarks() {
    return this.messages.filter(isRemark);
  }

  async results() {
    await this.closed;
    return this.messages.find((message) => message[0] === 'results')?.[1];
  }
}

export const santorini = (...args) => tableflip('santorini', ...args);

export async function hostCommand(...args) {
  const command = santorini('host', '--port', 0, '--json', '--pace', 0, ...args);
  const output = new Inbox(command.child.stdout);
  return { ...command, output, ...(await output.next()) };
}
