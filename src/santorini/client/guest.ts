import type { Socket } from 'node:net';
import { CommandError } from '../../common/errors.ts';
import { fail } from '../../common/result.ts';
import { resultText } from '../../match/result-text.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { CLOSED, nameLine, type Score, type State, TRY_AGAIN } from '../protocol.ts';
import { MAX_PLAYERS } from '../settings.ts';
import { positionOf } from '../turn.ts';
import { readHostMessage, splitMessages } from './host-messages.ts';
import { RemoteGame, type RemoteSeatOptions } from './remote-game.ts';

const DEFAULT_NAME = 'tableflip';
/** Room for the results of a full field with the longest names. */
const MAX_MESSAGE_LENGTH = 128 * 1024;

export interface GuestOptions extends RemoteSeatOptions {
  /** With none, the usual name is numbered until the host takes it. */
  readonly name?: string;
}

/** Our end of a connection to a host, from the name to the results. It ends the session when the host is done. */
export class Guest {
  private name: string;
  private namesTried = 1;
  private game: RemoteGame | undefined;
  private unread = '';

  constructor(
    private readonly session: Session,
    private readonly socket: Socket,
    private readonly address: string,
    private readonly options: GuestOptions,
  ) {
    this.name = options.name ?? DEFAULT_NAME;
    socket.setEncoding('utf8').on('data', (text: string) => this.guarded(() => this.read(text)));
    // A close follows every error, and says all that can be said.
    socket.on('error', () => {});
    const onClose = () => this.guarded(() => this.hearClose());
    socket.on('close', onClose);
    session.lifetime.onClose(() => socket.off('close', onClose).destroy());
    this.sendName();
  }

  private sendName(): void {
    this.socket.write(nameLine(this.name));
    this.session.status.update({ text: `Waiting at ${this.address} as ${this.name}` });
  }

  private read(text: string): void {
    const { messages, rest } = splitMessages(this.unread + text);
    this.unread = rest;
    for (const message of messages) if (!this.session.lifetime.isOver) this.hear(message);
    if (rest.length > MAX_MESSAGE_LENGTH) throw this.noHost('a message with no end');
  }

  private hear(text: string): void {
    const message = readHostMessage(text);
    if (message.type === 'state') this.follow(message.state);
    else if (message.type === 'results') this.report(message.scores);
    else if (message.type === 'remark') this.hearRemark(message.text);
    else throw this.noHost(text.slice(0, 60));
  }

  private follow(state: State): void {
    const { session, name, address: label } = this;
    if (!this.game || this.game.match.result) {
      const send = (line: string) => this.socket.write(line);
      this.game = new RemoteGame(session, { name, players: state.players, label, send }, this.options);
    }
    this.game.follow(state);
    const { result, players } = this.game.match;
    // The next game may take the screen at once.
    if (result) session.status.update({ text: `Last game: ${resultText(result, players)}` });
  }

  private hearRemark(text: string): void {
    const match = this.game?.match;
    if (match) match.addLogLine({ from: 'host', text });
    else this.session.log.add({ from: 'host', text });
    if (text.startsWith(`${CLOSED}: `)) throw new CommandError(`the host ${text}`);
    if (!text.toLowerCase().includes(TRY_AGAIN)) return;
    if (!match) this.rename(text);
    // During the placements, it is the answer to a game that we lost on time, arriving late in this one.
    else if (!match.result && !positionOf(match).isPlacing)
      throw new CommandError(`the host refused a legal move, so it plays by other rules: ${text}`);
  }

  private rename(refusal: string): void {
    if (this.options.name !== undefined || this.namesTried >= MAX_PLAYERS)
      throw new CommandError(
        `the host refused the name "${this.name}" (${refusal}): give another with --name`,
      );
    this.name = `${DEFAULT_NAME}-${++this.namesTried}`;
    this.sendName();
  }

  private report(scores: readonly Score[]): void {
    const place = scores.findIndex(({ name }) => name === this.name) + 1;
    if (place > 0)
      this.session.status.update({ text: `The tournament is over: place ${place} of ${scores.length}` });
    this.session.tournament.finish(viewOf(scores));
    this.end();
  }

  /** A host of single games closes after `gameOver`, with no results. */
  private hearClose(): void {
    this.read('\n');
    if (this.session.lifetime.isOver) return;
    if (!this.game?.match.result) {
      const when = this.game ? 'in mid-game' : 'before any game began';
      throw new CommandError(`the host at ${this.address} closed the connection ${when}`);
    }
    this.session.notices.add('the host closed the connection after a game, and sent no standings');
    this.end();
  }

  private noHost(sent: string): CommandError {
    return new CommandError(`${this.address} does not speak the Santorini protocol: it sent ${sent}`);
  }

  private guarded(work: () => void): void {
    try {
      if (!this.session.lifetime.isOver) work();
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      this.end(error);
    }
  }

  private end(failure?: CommandError): void {
    this.game?.match.finish({ winner: null, reason: failure?.message ?? 'the tournament ended' });
    this.socket.destroy();
    this.session.lifetime.end(failure && fail(failure.message));
  }
}

/** The results line holds scores and nothing else. */
function viewOf(scores: readonly Score[]): TournamentView {
  const unknown = { wins: 0, draws: 0, losses: 0, connected: true, against: [] };
  const standings = scores.map((score) => ({ ...score, ...unknown }));
  return { phase: 'finished', round: 0, rounds: 0, gamesDone: 0, games: 0, standings };
}
