import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { errorCode, errorMessage } from '../../common/errors.ts';
import { type Failure, fail, OK, type Result } from '../../common/result.ts';
import { SEATS } from '../../games/rules.ts';
import type { MatchResult } from '../../match/causes.ts';
import { abandoned } from '../../match/causes.ts';
import { resultText } from '../../match/ending.ts';
import type { PlayerNames } from '../../match/match.ts';
import type { SeatOptions } from '../../match/seat-controller.ts';
import { hostAndPort } from '../../net/addresses.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { pairingCount, roundCount } from '../../tournament/schedule.ts';
import {
  CLOSED,
  type HostInfo,
  nameLine,
  PERSON_MARK,
  type ReportedScore,
  type StateMessage,
  TRY_AGAIN,
} from '../protocol.ts';
import { DEFAULT_MOVE_MS, MAX_PLAYERS } from '../settings.ts';
import { santoriniPosition } from '../turn.ts';
import { readHostMessage, splitMessages } from './host-messages.ts';
import { inferSetPosition } from './infer-moves.ts';
import { RemoteGame } from './remote-game.ts';

const DEFAULT_NAME = 'tableflip';
/** Enough for the results of a full field with the longest names. */
const MAX_MESSAGE_LENGTH = 128 * 1024;
/** Enough for the standings of such a field. */
const MAX_INFO_LENGTH = 512 * 1024;

const CONNECT_MS = 10_000;

const CONNECT_FAILURES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing listens there. For other machines, a host must be started with --host 0.0.0.0',
  ENOTFOUND: 'no machine has that name',
  ABORT_ERR: `nothing answered within ${CONNECT_MS / 1000} s`,
};

export interface HostAddress {
  readonly host: string;
  readonly port: number;
}

/** Takes a seat at a host and plays every game that it gives us. Resolves once connected. */
export async function joinHost(
  session: HostClientSession,
  { host, port }: HostAddress,
  options: HostClientOptions,
): Promise<Result> {
  const address = hostAndPort(host, port);
  const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: CONNECT_MS });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_MS) });
  } catch (error) {
    socket.destroy();
    return fail(
      `cannot reach ${address}: ${CONNECT_FAILURES[errorCode(error) ?? ''] ?? errorMessage(error)}`,
    );
  }
  new HostClient(session, socket, address, options);
  return OK;
}

type HostClientSession = Pick<
  Session,
  'matches' | 'seats' | 'status' | 'log' | 'notices' | 'tournament' | 'lifetime'
>;

interface HostClientOptions extends SeatOptions {
  /** Without one, the default name is tried with a rising number until the host accepts it. */
  readonly name?: string;
  /** The host's time for an answer, for a host that does not tell it. */
  readonly moveMs?: number;
}

/** Our end of a connection to a host, from the name to the results. It ends the session when the host is done. */
class HostClient {
  private name: string;
  private namesTried = 1;
  private game: RemoteGame | undefined;
  /** The start of a message whose end has yet to come. */
  private buffered = '';
  /** The latest of each thing that a tableflip host has told a person. */
  private info: HostInfo = {};
  private readonly ownResults = new OwnResults();

  constructor(
    private readonly session: HostClientSession,
    private readonly socket: Socket,
    private readonly address: string,
    private readonly options: HostClientOptions,
  ) {
    this.name = options.name ?? DEFAULT_NAME;
    socket.setEncoding('utf8').on('data', (text: string) => this.endOnFailure(() => this.onData(text)));
    // Every error is followed by a close, which is where it is reported.
    socket.on('error', () => {});
    const onClose = () => this.endOnFailure(() => this.onClose());
    socket.on('close', onClose);
    session.lifetime.onClose(() => socket.off('close', onClose).destroy());
    this.sendName();
  }

  /** An engine that plays from the start is an ordinary bot to the host. */
  private get isPerson(): boolean {
    return this.options.mode !== 'auto';
  }

  private sendName(): void {
    this.socket.write(nameLine(this.name, this.isPerson ? PERSON_MARK : ''));
    this.session.status.update({ text: `Waiting at ${this.address} as ${this.name}` });
  }

  private onData(text: string): Result {
    const { messages, rest } = splitMessages(this.buffered + text);
    this.buffered = rest;
    for (const message of messages) {
      const handled = this.onMessage(message);
      if (!handled.ok || this.session.lifetime.isOver) return handled;
    }
    const maxLength = rest.startsWith('["info"') ? MAX_INFO_LENGTH : MAX_MESSAGE_LENGTH;
    return rest.length > maxLength ? this.wrongProtocol('a message with no end') : OK;
  }

  private onMessage(text: string): Result {
    const message = readHostMessage(text);
    if (message.type === 'state') return this.onState(message.state);
    if (message.type === 'results') return this.onResults(message.scores);
    if (message.type === 'info') return this.onInfo(message.info);
    if (message.type === 'remark') return this.onRemark(message.text);
    return this.wrongProtocol(text.slice(0, 60));
  }

  private onInfo(info: HostInfo): Result {
    const { standings } = info;
    this.info = { ...this.info, ...info };
    if (standings) this.session.tournament.setSource(() => standings);
    return OK;
  }

  /** The time for an answer. Where nobody has told it, a person's clock has the usual time, and says so. */
  private timeLimit(): { moveMs?: number; label: string } {
    const { address } = this;
    const moveMs = this.info.moveMs ?? this.options.moveMs;
    if (moveMs !== undefined || !(this.isPerson || this.options.rescue)) return { moveMs, label: address };
    const time = `${DEFAULT_MOVE_MS / 1000} s a move`;
    if (!this.game && this.isPerson)
      this.session.notices.add(`this host tells no time limit, so ${time} is assumed (--move-time)`);
    return { moveMs: DEFAULT_MOVE_MS, label: `${time} assumed, ${address}` };
  }

  private onState(state: StateMessage): Result {
    const { session, name } = this;
    if (!this.game || this.game.match.result) {
      const send = (line: string) => this.socket.write(line);
      const leave = () => this.end();
      const { players, board, status } = state;
      const asked = SEATS.find((seat) => players[seat] === state.turn);
      const isStartOfTurn = status !== 'build' && status !== 'gameOver';
      const from = asked && isStartOfTurn ? inferSetPosition(board, asked) : undefined;
      const game = RemoteGame.start(
        session,
        { name, players, size: board.size, from, ...this.timeLimit(), send, leave },
        this.options,
      );
      if (!game.ok) return game;
      this.game = game.value;
    }
    const applied = this.game.applyState(state, this.info.result);
    const { result, players } = this.game.match;
    // The next game may take the screen at once, so the status line keeps this one's result.
    if (!result) return applied;
    session.status.update({ text: `Last game: ${resultText(result, players)}` });
    this.info = { ...this.info, result: undefined };
    this.ownResults.add(name, players, result);
    return applied;
  }

  private onRemark(text: string): Result {
    const match = this.game?.match;
    if (match) match.addLogLine({ from: 'host', text });
    else this.session.log.add({ from: 'host', text });
    if (text.startsWith(`${CLOSED}: `)) return fail(`the host ${text}`);
    if (!text.toLowerCase().includes(TRY_AGAIN)) return OK;
    if (!match) return this.tryNextName(text);
    // A refusal during the placements is of our late answer in the game before, which we lost on time.
    if (match.result || santoriniPosition(match.position).isPlacing) return OK;
    return fail(`the host refused a legal move, so it plays by other rules: ${text}`);
  }

  private tryNextName(refusal: string): Result {
    if (this.options.name !== undefined || this.namesTried >= MAX_PLAYERS)
      return fail(`the host refused the name "${this.name}" (${refusal}): give another with --name`);
    this.name = `${DEFAULT_NAME}-${++this.namesTried}`;
    this.sendName();
    return OK;
  }

  private onResults(scores: readonly ReportedScore[]): Result {
    const place = scores.findIndex(({ name }) => name === this.name) + 1;
    if (place > 0)
      this.session.status.update({ text: `The tournament is over: place ${place} of ${scores.length}` });
    this.session.tournament.finish(this.finalView(scores));
    this.end();
    return OK;
  }

  private finalView(scores: readonly ReportedScore[]): TournamentView {
    const { standings } = this.info;
    return standings?.phase === 'finished'
      ? standings
      : estimateStandings(scores, this.name, this.ownResults);
  }

  /** A host of single games closes after `gameOver`, with no results. That is no failure. */
  private onClose(): Result {
    const lastMessage = this.onData('\n');
    if (!lastMessage.ok || this.session.lifetime.isOver) return lastMessage;
    if (!this.game?.match.result) {
      const when = this.game ? 'in mid-game' : 'before any game began';
      return fail(`the host at ${this.address} closed the connection ${when}`);
    }
    this.session.notices.add('the host closed the connection after a game, and sent no standings');
    this.end();
    return OK;
  }

  private wrongProtocol(sent: string): Failure {
    return fail(`${this.address} does not speak the Santorini protocol: it sent ${sent}`);
  }

  private endOnFailure(handle: () => Result): void {
    if (this.session.lifetime.isOver) return;
    const handled = handle();
    if (!handled.ok) this.end(handled);
  }

  private end(failure?: Failure): void {
    this.game?.match.finish(abandoned(failure?.reason ?? 'the tournament ended'));
    this.socket.destroy();
    this.session.lifetime.end(failure);
  }
}

/** The results of the games that we played ourselves. */
class OwnResults {
  wins = 0;
  draws = 0;
  losses = 0;
  /** Our points from each opponent, and theirs from us. */
  readonly against = new Map<string, { ours: number; theirs: number }>();

  add(name: string, players: PlayerNames, { winner }: MatchResult): void {
    if (winner === null) return;
    const outcome = winner === 'draw' ? 'draws' : players[winner] === name ? 'wins' : 'losses';
    const points = { wins: 1, draws: 0.5, losses: 0 }[outcome];
    const opponent = players.first === name ? players.second : players.first;
    const { ours = 0, theirs = 0 } = this.against.get(opponent) ?? {};
    this[outcome]++;
    this.against.set(opponent, { ours: ours + points, theirs: theirs + 1 - points });
  }
}

/**
 * The table that a results line implies. It holds only names and scores, but everyone has played as many games as we
 * did. Two draws of another player cannot be told from a win and a loss, so the fewest draws are assumed.
 */
function estimateStandings(scores: readonly ReportedScore[], name: string, own: OwnResults): TournamentView {
  const points = scores.reduce((sum, { score }) => sum + score, 0);
  const ownGames = own.wins + own.draws + own.losses;
  const gamesEach = Math.max(ownGames, Math.ceil((2 * points) / scores.length));
  const standings = scores.map(({ name: player, score }) => {
    const draws = player === name ? own.draws : Number(!Number.isInteger(score));
    const wins = Math.max(0, Math.round(score - draws / 2));
    const losses = Math.max(0, gamesEach - wins - draws);
    const against = scores.map(({ name: opponent }) => {
      if (player === name) return own.against.get(opponent)?.ours ?? null;
      return opponent === name ? (own.against.get(player)?.theirs ?? null) : null;
    });
    return { name: player, score, wins, draws, losses, connected: true, against };
  });
  const rounds = roundCount(scores.length);
  const games = Math.round((pairingCount(scores.length) * gamesEach) / Math.max(1, scores.length - 1)) || 0;
  return { phase: 'finished', round: rounds, rounds, gamesDone: games, games, standings };
}
