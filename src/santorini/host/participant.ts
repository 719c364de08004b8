import type { Program } from '../../bots/identity.ts';
import { keepAsWritten, withCapital } from '../../common/text.ts';
import { type Diagnosis, type PlayerFailure, playerFault } from '../../match/causes.ts';
import type { LogLine, Match } from '../../match/match.ts';
import type { PlayerSeat } from '../../match/player.ts';
import type { Session } from '../../session/session.ts';
import type { FailedStart, ProgramFailure } from '../../session/summaries.ts';
import { type HostInfo, infoLine, type ReportedScore, resultsLine } from '../protocol.ts';
import type { HostEntrant, HouseKind } from '../settings.ts';
import type { BotConnection } from './bot-connection.ts';
import { diagnoseBot, withOutput } from './likely-cause.ts';

export const DISCONNECTED = playerFault('disconnected', 'disconnected');

export const WITHDRAWN = 'the host has withdrawn this name from the tournament';

export type ParticipantSession = Pick<Session, 'log' | 'notices' | 'tournament'>;

/** Looks after a bot that has dropped out: it waits for one that connects by itself, and restarts one of our own. */
export interface DropoutHandler {
  /** How long the bot's next game waits for a late answer. */
  readonly lateAnswerMs: number;
  /** The last lines that the bot printed, where they can be known. */
  readonly lastOutput?: readonly string[];
  /** Why the bot is not there, if more is known than the wire shows. */
  readonly startFailure?: ProgramFailure;
  /** Gives a promise while the bot's next game should wait. */
  getReady(bot: Participant): Promise<unknown> | undefined;
  onGameStart?(seat: PlayerSeat): void;
  /** Resolves once it is sure that a drop in mid-game costs that game. */
  judgeDrop(bot: Participant): Promise<PlayerFailure>;
  /** The bot has been withdrawn, so it is neither waited for nor started again. */
  release(bot: Participant): void;
}

/** A bot's part in the game that it is playing. */
interface SeatedBot {
  readonly match: Match | undefined;
  onDisconnect(reason?: string): void;
  /** The game goes on over another connection. */
  useConnection(connection: BotConnection): void;
}

/** A house player or a bot in the tournament. A bot keeps its place while its connections come and go. */
export class Participant implements HostEntrant {
  name: string;
  readonly house: HouseKind | undefined;
  commandHash: string | undefined;
  dropoutHandler: DropoutHandler | undefined;
  program: Program | undefined;
  isLate: boolean | undefined;
  isWithdrawn: boolean | undefined;
  /** The host runs the bot itself. */
  isLaunched = false;
  /** The host is starting the bot for the first time. */
  isStarting = false;
  /** Present while the bot is in a game. */
  player: SeatedBot | undefined;
  /** The address that it first connected from, which can always have the name back. */
  firstAddress: string | undefined;
  /** Its latest connection, even if that has closed. */
  lastConnection: BotConnection | undefined;
  connection: BotConnection | undefined;

  constructor(
    private readonly session: ParticipantSession,
    { name, house, commandHash, isLate, isWithdrawn }: HostEntrant,
  ) {
    keepAsWritten(name);
    this.name = name;
    this.house = house;
    this.commandHash = commandHash;
    this.isLate = isLate;
    this.isWithdrawn = isWithdrawn;
  }

  get isPresent(): boolean {
    return this.house !== undefined || this.connection !== undefined;
  }

  get fingerprint(): string | undefined {
    return this.program?.fingerprint;
  }

  readPeakMb(): number | undefined {
    return this.program?.memory.read();
  }

  /** Why a bot that the host should run was not started. A bot that connects by itself loses the games that it misses. */
  get absence(): string | undefined {
    if (this.isLaunched) return this.dropoutHandler?.startFailure?.reason;
    return this.commandHash && !this.lastConnection ? `no --bot was given for ${this.name}` : undefined;
  }

  get failedStart(): FailedStart | undefined {
    return this.dropoutHandler?.startFailure?.failedStart;
  }

  /** Gives a promise while its next game should wait. Call it again when that resolves. */
  getReady(): Promise<unknown> | undefined {
    if (this.isWithdrawn) return undefined;
    return this.connection?.pendingWait ?? this.dropoutHandler?.getReady(this);
  }

  diagnoseAbsence(): Diagnosis {
    const { lastConnection, dropoutHandler } = this;
    const onWire = lastConnection ? diagnoseBot('absent', lastConnection) : {};
    const diagnosis = withOutput(onWire, 'absent', dropoutHandler?.lastOutput);
    const likelyCause = diagnosis.likelyCause ?? 'It did not connect again in time.';
    return { ...diagnosis, likelyCause };
  }

  /** Whether a connection from this address would take the place of another address's. */
  canBeReclaimedFrom(address: string): boolean {
    return address === this.firstAddress && address !== (this.connection?.address ?? address);
  }

  /** `onDisconnect` is called before its game hears of it. A connection that it has already is closed. */
  connect(connection: BotConnection, onDisconnect: (reason?: string) => void): void {
    const replaced = this.connection;
    if (replaced) {
      replaced.onDisconnect = () => {};
      replaced.closeWithReason('the address that had this name first has come back');
    }
    this.noteAddress(connection.address);
    this.session.log.add({ from: this.name, text: this.lastConnection ? 'came back' : 'joined' });
    this.connection = connection;
    this.lastConnection = connection;
    connection.onUnexpected = (text) => this.dropText(text);
    connection.onDisconnect = (reason) => {
      this.connection = undefined;
      this.session.log.add({ from: this.name, text: 'disconnected', problem: reason });
      onDisconnect(reason);
      this.player?.onDisconnect(reason);
    };
    if (replaced) this.player?.useConnection(connection);
  }

  /** A name has no password, so the host is told whenever it changes hands. */
  private noteAddress(address: string): void {
    this.firstAddress ??= address;
    const { name, firstAddress, lastConnection } = this;
    if (!lastConnection || lastConnection.address === address) return;
    this.session.notices.add(
      address === firstAddress
        ? `${name} is back at its first address, ${address}, in place of ${lastConnection.address}`
        : `${name} came back from another address, ${address}: if that is someone else, ${firstAddress} can take the name back by connecting`,
    );
  }

  /** Logs text that answers no question. */
  dropText(text: string): void {
    const isLate = this.connection?.lateAnswers.take(text);
    if (isLate) this.connection?.outbox.restartGap();
    const problem = `${isLate ? 'came too late' : 'sent out of turn'}, so it was dropped`;
    const line: LogLine = { from: this.name, text, problem };
    if (this.player?.match) this.player.match.addLogLineAtPly(line);
    else this.session.log.add(line);
  }

  /** For a person only. The standings always go along. */
  sendInfo(info: HostInfo): void {
    this.connection?.send(infoLine({ standings: this.session.tournament.view, ...info }));
  }

  withdraw(): void {
    const { connection } = this;
    this.isWithdrawn = true;
    this.connection = undefined;
    if (connection) connection.onDisconnect = () => {};
    connection?.closeWithReason(WITHDRAWN);
    this.dropoutHandler?.release(this);
    this.session.log.add({ from: this.name, text: 'withdrawn' });
  }

  /** Sends the results, and closes. */
  sendResults(scores: readonly ReportedScore[]): void {
    const { connection } = this;
    if (!connection) return;
    if (connection.isPerson) this.sendInfo({});
    const named = scores.map(({ name, score }) => ({
      name: nameOnWire(name, this.name, connection.name),
      score,
    }));
    connection.onDisconnect = () => {};
    connection.end(resultsLine(named));
  }
}

/** Names the house players: Engine, Baseline, Baseline 2. */
export function houseEntrants(kinds: readonly HouseKind[]): HostEntrant[] {
  return kinds.map((house, index) => {
    const earlier = kinds.slice(0, index).filter((kind) => kind === house).length;
    const title = withCapital(house);
    return { name: earlier === 0 ? title : `${title} ${earlier + 1}`, house };
  });
}

/** A player's name as it is sent to a bot that is listed as `listed`, but calls itself `sent`. */
export function nameOnWire(name: string, listed: string, sent: string): string {
  if (name === listed) return sent;
  return name === sent ? `${name} (other)` : name;
}
