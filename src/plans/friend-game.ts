import { randomUUID } from 'node:crypto';
import type { Server } from 'node:http';
import { type Failure, fail, OK, ok, type Result } from '../common/result.ts';
import type { Ply } from '../match/match.ts';
import { hostnameOf, isLoopback, listenOn, sharedAddress } from '../net/addresses.ts';
import { feedServer, WATCH_LIMITS } from '../net/feed/server.ts';
import { cleanName } from '../net/friend/format.ts';
import { TablePresenter } from '../net/friend/presenter.ts';
import { INVITE_PATH, newToken, SeatServer } from '../net/friend/seat-server.ts';
import { FriendTable } from '../net/friend/table.ts';
import {
  type FriendSeries,
  newInvitePath,
  removeInvite,
  type StoredInvite,
  saveInvite,
} from '../records/invite-file.ts';
import { readRecord } from '../records/record-store.ts';
import { fromRecord } from '../records/saved-game.ts';
import type { LocalGame } from '../session/local-game.ts';
import type { Session } from '../session/session.ts';
import { ANY_PORT, DEFAULT_HOST } from './inputs.ts';
import type { SeatSettings, SessionPlan } from './plan.ts';

const USUAL_PORT = 4600;
const EVERY_ADDRESS = '0.0.0.0';
/** How long a host that nobody attends waits to tell the result to a guest who is away. */
const LAST_WAIT_MS = 30_000;

/** How this machine hosts, as the flags say. */
export interface HostingSettings {
  readonly name?: string;
  readonly host: string;
  readonly port?: number;
  readonly hasScreen: boolean;
}

interface HostedGame extends HostingSettings {
  readonly token: string;
  readonly path: string;
  readonly series: FriendSeries;
  readonly plies?: readonly Ply[];
  readonly notices?: readonly string[];
}

/** Invites a friend to a new game. */
export function friendGamePlan(
  game: Pick<LocalGame, 'game' | 'from' | 'seat' | 'clock'>,
  hosting: HostingSettings,
  seat: SeatSettings,
  notices?: readonly string[],
): SessionPlan {
  const host = { name: cleanName(hosting.name ?? 'Host'), points: 0, help: [] };
  const series = { ...game, id: randomUUID(), number: 1, host };
  return hostPlan({ ...hosting, token: newToken(), path: newInvitePath(), series, notices }, seat);
}

/** Goes on with a game under the same invite, and in the same record. */
export function continueFriendPlan(
  invite: StoredInvite,
  given: HostingSettings,
  seat: SeatSettings,
): Result<SessionPlan> {
  const host = given.host === DEFAULT_HOST ? invite.host : given.host;
  const hosted = { ...given, ...invite, host, port: given.port ?? invite.port };
  const path = invite.series.record;
  if (!path) return ok(hostPlan(hosted, seat));
  const refusal = ({ reason }: Failure) =>
    fail(`cannot continue ${path}: ${reason}. Delete ${invite.path} to give it up`);
  const record = readRecord(path);
  if (!record.ok) return refusal(record);
  const saved = fromRecord(record.value, path);
  if (!saved.ok) return refusal(saved);
  const { plies, isCut, header } = record.value;
  // Nothing can be added after half a line, so such a game gets a new record.
  const series = { ...invite.series, game: header.game, variant: header.variant, from: header.from };
  return ok(hostPlan({ ...hosted, plies, series: isCut ? { ...series, record: undefined } : series }, seat));
}

function hostPlan(hosted: HostedGame, seat: SeatSettings): SessionPlan {
  return {
    title: 'Game with a friend',
    layout: 'single',
    awaitsPerson: seat.mode !== 'auto',
    open: (session) => new FriendHost(session, hosted, seat).open(),
  };
}

/** Listens for the friend and for spectators, and keeps on disk what it takes to go on after a crash. */
class FriendHost {
  private readonly table: FriendTable;
  private readonly seatServer: SeatServer;
  private readonly server: Server;
  private readonly presenter: TablePresenter;
  private readonly isUnattended: boolean;
  private address: { host: string; port: number } | undefined;
  private savedText: string | undefined;
  private lastWait: NodeJS.Timeout | undefined;

  constructor(
    private readonly session: Session,
    private readonly hosted: HostedGame,
    seat: SeatSettings,
  ) {
    const table = new FriendTable(session, hosted.series, { ...seat, pool: session.pool }, hosted.plies);
    this.table = table;
    this.seatServer = new SeatServer(session, table, hosted.token);
    this.server = feedServer(session, WATCH_LIMITS, (...exchange) => this.seatServer.handle(...exchange));
    this.presenter = new TablePresenter(session, true, (action) => table.act(table.hostSeat, action));
    this.isUnattended = !hosted.hasScreen && seat.mode === 'auto';
  }

  async open(): Promise<Result> {
    const { session, hosted } = this;
    for (const notice of hosted.notices ?? []) session.notices.add(notice);
    let listening = await this.listen(hosted.host, hosted.port ?? USUAL_PORT);
    if (!listening.ok && hosted.port === undefined) listening = await this.listen(hosted.host, ANY_PORT);
    if (!listening.ok) return listening;
    this.seatServer.subscribe(() => this.onChange());
    session.lifetime.onClose(() => {
      clearTimeout(this.lastWait);
      const plies = this.table.match?.plies ?? hosted.plies ?? [];
      if (plies.length === 0 || this.table.match?.result) removeInvite(hosted.path);
    });
    return OK;
  }

  private async listen(host: string, wantedPort: number): Promise<Result> {
    const { status, actions } = this.session;
    const listening = await listenOn(this.server, host, wantedPort);
    if (!listening.ok) return listening;
    const port = listening.value;
    const url = sharedAddress(host, port);
    this.address = { host, port };
    this.save();
    const invite = url + INVITE_PATH + this.hosted.token;
    const text = `Waiting for ${this.hosted.series.guest?.name ?? 'a friend'} to open the invite…`;
    status.update({ text, address: { port, url, invite, watch: url, isLocal: isLoopback(hostnameOf(url)) } });
    const open = { name: 'open', label: 'let other machines in', run: () => this.letOthersIn() } as const;
    if (!this.table.match) actions.set(isLoopback(host) ? [open] : []);
    return OK;
  }

  private async letOthersIn(): Promise<void> {
    const { address, server, session } = this;
    if (!address || !server.listening) return;
    server.close();
    const opened = await this.listen(EVERY_ADDRESS, address.port);
    if (opened.ok) return;
    session.notices.add(opened.reason);
    const restored = await this.listen(address.host, address.port);
    if (!restored.ok) session.lifetime.end(restored);
  }

  private onChange(): void {
    const { session, table, seatServer, isUnattended } = this;
    const { match } = table;
    if (!match || session.lifetime.isOver) return;
    if (session.status.text) session.status.update({ text: '' });
    this.save();
    const hasLeft = match.result && !seatServer.isConnected;
    this.presenter.show(match, table.state, seatServer.isConnected ? 'live' : hasLeft ? 'gone' : 'lost');
    if (!match.result || !isUnattended) return;
    if (hasLeft)
      this.lastWait ??= setTimeout(() => session.lifetime.end(), seatServer.isReviewing ? 0 : LAST_WAIT_MS);
    else if (!seatServer.isReviewing) session.lifetime.end();
  }

  /** The moves are in the record, so without one there is nothing to go on from. */
  private save(): void {
    const { session, hosted, table, address } = this;
    if (!session.recorder || !address) return;
    const invite = table.match?.result
      ? undefined
      : { token: hosted.token, ...address, series: table.series };
    const text = JSON.stringify(invite);
    if (text === this.savedText) return;
    this.savedText = text;
    const saved = invite ? saveInvite(hosted.path, invite) : removeInvite(hosted.path);
    if (!saved.ok) session.recorder.reportDiskError(saved.reason);
  }
}
