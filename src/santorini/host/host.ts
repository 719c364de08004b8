import { networkInterfaces } from 'node:os';
import { OK, type Result } from '../../common/result.ts';
import type { SeatOptions } from '../../match/seat-controller.ts';
import { hostAndPort, httpAddress, listenOn } from '../../net/listen.ts';
import type { Session } from '../../session/session.ts';
import type { ServerAddress } from '../../session/status.ts';
import { CrossTable } from '../../tournament/cross-table.ts';
import { resultsLine } from '../protocol.ts';
import { DEFAULT_NAME_MS, type HouseKind, type Terms } from '../settings.ts';
import { JournalWriter } from '../tournament/journal-writer.ts';
import { RoundRobin } from '../tournament/round-robin.ts';
import { Door } from './door.ts';
import { Lobby, type LobbyOptions } from './lobby.ts';
import { houseEntrants } from './player.ts';
import { Roster } from './roster.ts';

interface HostOptions extends LobbyOptions, Pick<SeatOptions, 'pool' | 'mode' | 'seed'> {
  readonly host: string;
  readonly port: number;
  readonly terms: Terms;
  readonly house?: readonly HouseKind[];
  readonly nameMs?: number;
  /** Makes the address known. No game starts before it is done. */
  announce(address: ServerAddress): Promise<Result>;
}

/** Hosts one tournament, and ends the session with it. Resolves once bots can connect. */
export async function hostTournament(session: Session, options: HostOptions): Promise<Result> {
  const { host, saved, terms, house = [], nameMs = DEFAULT_NAME_MS } = options;
  const roster = new Roster(session, saved?.players ?? houseEntrants(house));
  roster.isFixed = saved !== undefined;
  const door = new Door(session, roster, nameMs);
  const journal = session.recorder && new JournalWriter(session, saved);
  let roundRobin: RoundRobin | undefined;

  const play = async () => {
    const { players } = roster;
    const table = saved?.table ?? new CrossTable(players.length);
    journal?.begin(players, terms);
    roundRobin = new RoundRobin(session, players, {
      ...options,
      table,
      onResult: (game) => journal?.add(game),
    });
    if (!(await roundRobin.play())) return;
    journal?.end();
    const view = roundRobin.view();
    void door.close(resultsLine(view.standings));
    session.status.update({ text: 'The tournament is over' });
    session.tournament.finish(view);
    session.lifetime.end();
  };

  roster.subscribe(() => session.tournament.invalidate());
  session.status.subscribe(() => session.tournament.invalidate());
  const lobby = new Lobby(session, roster, options, () => void play());
  if (session.recorder && journal) session.recorder.folder = journal.folder;
  session.tournament.setSource(() => roundRobin?.view() ?? lobby.view(terms.games));
  session.lifetime.onClose(() => {
    lobby.close();
    roundRobin?.stop();
    journal?.close();
    return door.close();
  });
  if (saved?.openLine?.isTorn)
    session.notices.add('the journal was cut off in mid-line: all before that line stands');

  const listening = await listenOn(door.server, host, options.port);
  if (!listening.ok) return listening;
  const port = listening.value;
  const url = httpAddress(host, port).replace('http', 'tcp');
  const announced = await options.announce({ port, url, tournament: journal?.name });
  if (!announced.ok) return announced;
  lobby.open(hostAndPort(addressForFriends(host), port));
  return OK;
}

/** Nobody can connect to a wildcard, so the lobby shows this machine's address on its network. */
function addressForFriends(host: string): string {
  if (host !== '0.0.0.0' && host !== '::') return host;
  const addresses = Object.values(networkInterfaces()).flat();
  return addresses.find((address) => address?.family === 'IPv4' && !address.internal)?.address ?? '127.0.0.1';
}
