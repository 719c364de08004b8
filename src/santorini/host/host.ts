import { closeSync, openSync } from 'node:fs';
import { devNull, networkInterfaces } from 'node:os';
import { errorCode } from '../../common/errors.ts';
import { fail, OK, type Result } from '../../common/result.ts';
import { hostAndPort, httpAddress, listenOn } from '../../net/addresses.ts';
import type { Session } from '../../session/session.ts';
import type { ServerAddress } from '../../session/stores.ts';
import { openJournal } from '../../tournament/journal.ts';
import { DEFAULT_NAME_MS, DEFAULT_START_MS, type HouseKind, MAX_PLAYERS } from '../settings.ts';
import type { BotConnection } from './bot-connection.ts';
import { ConnectionAcceptor } from './connection-acceptor.ts';
import { hostedRoundRobin, type PlayOptions, personMsOf } from './hosted-round-robin.ts';
import type { BotCommand } from './launched-bots.ts';
import { LaunchedBots } from './launched-bots.ts';
import { Lobby, type LobbyOptions } from './lobby.ts';
import { houseEntrants } from './participant.ts';
import { Roster } from './roster.ts';

interface HostOptions extends LobbyOptions, PlayOptions {
  readonly host: string;
  readonly port: number;
  readonly house?: readonly HouseKind[];
  /** The bots that the host runs itself. */
  readonly bots?: readonly BotCommand[];
  /** How long one of those has to connect. */
  readonly startMs?: number;
  /** How long a new connection has to send its name. */
  readonly nameMs?: number;
  /** The gap between two messages to a bot that has not answered in between. By default it depends on the bot. */
  readonly paceMs?: number;
  /** There is a screen, from which a bot that comes late can be admitted, and any player withdrawn. */
  readonly canChangeField?: boolean;
  /** Makes the address known. No game starts before it is done. */
  announce(address: ServerAddress): Promise<Result>;
}

/** Hosts one tournament, and ends the session when it is over. Resolves once bots can connect. */
export async function hostTournament(session: Session, options: HostOptions): Promise<Result> {
  const { host, saved, paceMs, house = [], bots = [], startMs = DEFAULT_START_MS } = options;
  const roster = new Roster(
    session,
    saved?.entrants ?? [...houseEntrants(house), ...bots],
    options.canChangeField,
  );
  roster.isFixed = saved !== undefined;
  const maxBots = botsWithinFileLimit(bots.length);
  const neededBots = Math.max(options.expected ?? 0, roster.participants.length) - house.length;
  if (maxBots !== undefined && neededBots > maxBots)
    return fail(`there is room for ${maxBots} bots and not for ${neededBots}, because ${RAISE_LIMIT}`);

  const opened = openJournal(session, saved);
  if (!opened.ok) return opened;
  const journal = opened.value;
  const launched = new LaunchedBots(session, roster, bots, { startMs, paceMs });
  const acceptor = createAcceptor(session, roster, launched, options, maxBots);
  const closeConnections = (reason: string) => Promise.all([acceptor.close(reason), launched.close(reason)]);
  const play = async () => {
    const { roundRobin, lineup } = hostedRoundRobin(session, roster, journal, options);
    const view = await roundRobin.play();
    lineup.close();
    if (!view) return;
    session.status.update({ text: 'The tournament is over' });
    session.tournament.finish(view);
    for (const participant of roster.participants) participant.sendResults(view.standings);
    void closeConnections('the tournament is over');
    session.lifetime.end(roundRobin.failureOf(view));
  };

  // The standings show who has joined, and who is connected.
  roster.subscribe(() => session.tournament.invalidate());
  const lobby = new Lobby(session, roster, options, () => void play());
  session.tournament.setSource(() => lobby.view());
  session.lifetime.onStop(() => lobby.close());
  session.lifetime.onClose(() => {
    journal?.close();
    return closeConnections('the host was stopped');
  });

  const listening = await listenOn(acceptor.server, host, options.port);
  if (!listening.ok) return listening;
  const port = listening.value;
  const url = httpAddress(host, port).replace('http', 'tcp');
  const announced = await options.announce({ port, url, tournament: journal?.name });
  if (!announced.ok) return announced;
  const started = await launched.start();
  if (!started.ok) return started;
  lobby.open(hostAndPort(reachableAddress(host), port));
  return OK;
}

function createAcceptor(
  session: Session,
  roster: Roster,
  launched: LaunchedBots,
  { rules, paceMs, nameMs = DEFAULT_NAME_MS }: HostOptions,
  maxBots: number | undefined,
): ConnectionAcceptor {
  const admit = (connection: BotConnection): Result => {
    const { name, isPerson } = connection;
    const admitted = launched.launcherOf(name, connection)?.admit(connection) ?? roster.admit(connection);
    if (!admitted.ok || !isPerson) return admitted;
    const moveMs = personMsOf(rules);
    roster.find(name)?.sendInfo({ moveMs });
    session.notices.add(`${name} joined as a person, with ${moveMs / 1000} s a move`);
    return OK;
  };
  return new ConnectionAcceptor(session, {
    nameMs,
    paceMs,
    admit,
    address: () => session.status.address,
    checkName: (name, connection) =>
      launched.launcherOf(name, connection) ? OK : roster.checkName(name, connection.address),
    capacity:
      maxBots === undefined
        ? undefined
        : { connections: maxBots, reason: `the host has room for ${maxBots} bots, because ${RAISE_LIMIT}` },
  });
}

/** Nobody can connect to a wildcard address, so for one the lobby shows this machine's address on its network. */
function reachableAddress(host: string): string {
  if (host !== '0.0.0.0' && host !== '::') return host;
  const addresses = Object.values(networkInterfaces()).flat();
  return addresses.find((address) => address?.family === 'IPv4' && !address.internal)?.address ?? '127.0.0.1';
}

/** For the two servers, the journal, the engines' threads and a few spectators. */
const RESERVED_FILES = 16;
/** A bot has its socket, and shares its game's record. */
const FILES_A_BOT = 1.5;
/** A bot that the host runs also has three pipes, a port and a log. */
const MORE_FILES_A_LAUNCHED_BOT = 5;

const RAISE_LIMIT = 'the limit on open files is too low: raise it with "ulimit -n 4096"';

/** Node cannot ask for the limit on every system, so this opens files until it has `wanted` or is refused. */
function countFreeFiles(wanted: number): number {
  const opened: number[] = [];
  try {
    while (opened.length < wanted) opened.push(openSync(devNull, 'r'));
  } catch (error) {
    if (errorCode(error) === 'EMFILE' || errorCode(error) === 'ENFILE') return opened.length;
  } finally {
    for (const descriptor of opened) closeSync(descriptor);
  }
  return wanted;
}

/** How many bots the limit on open files leaves room for. It gives none if there is room for a full field. */
function botsWithinFileLimit(launchedBots: number): number | undefined {
  const reserved = RESERVED_FILES + launchedBots * MORE_FILES_A_LAUNCHED_BOT;
  const wanted = reserved + MAX_PLAYERS * FILES_A_BOT;
  const free = countFreeFiles(wanted);
  return free < wanted ? Math.max(0, Math.floor((free - reserved) / FILES_A_BOT)) : undefined;
}
