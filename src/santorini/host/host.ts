import { networkInterfaces } from 'node:os';
import { OK, type Result } from '../../common/result.ts';
import { seededRandom } from '../../engines/random.ts';
import type { SeatOptions } from '../../match/seat-controller.ts';
import { hostAndPort, httpAddress, listenOn } from '../../net/listen.ts';
import type { Session } from '../../session/session.ts';
import type { ServerAddress } from '../../session/status.ts';
import { CrossTable } from '../../tournament/cross-table.ts';
import { openJournal } from '../../tournament/journal-writer.ts';
import { RoundRobin } from '../../tournament/round-robin.ts';
import { resultsLine } from '../protocol.ts';
import { DEFAULT_NAME_MS, type HouseKind } from '../settings.ts';
import { ConnectionAcceptor } from './connection-acceptor.ts';
import { createHostGame } from './create-game.ts';
import { Lobby, type LobbyOptions } from './lobby.ts';
import { houseEntrants, type Participant } from './participant.ts';
import { Roster } from './roster.ts';

interface HostOptions extends LobbyOptions, Pick<SeatOptions, 'mode' | 'seed'> {
  readonly host: string;
  readonly port: number;
  readonly house?: readonly HouseKind[];
  /** How long a new connection has to send its name. */
  readonly nameMs?: number;
  /** Makes the address known. No game starts before it is done. */
  announce(address: ServerAddress): Promise<Result>;
}

/** Hosts one tournament, and ends the session when it is over. Resolves once bots can connect. */
export async function hostTournament(session: Session, options: HostOptions): Promise<Result> {
  const { host, saved, rules, mode, house = [], nameMs = DEFAULT_NAME_MS } = options;
  const roster = new Roster(session.log, saved?.entrants ?? houseEntrants(house));
  roster.isFixed = saved !== undefined;
  const acceptor = new ConnectionAcceptor(session.log, roster, nameMs);
  const journal = openJournal(session, saved);
  let roundRobin: RoundRobin<Participant> | undefined;

  const play = async () => {
    const { participants } = roster;
    const gameOptions = { rules, mode, random: seededRandom(options.seed) };
    const entrants = participants.map(({ name, house }) => ({ name, house }));
    journal?.begin(entrants, rules);
    roundRobin = new RoundRobin(session, {
      entrants: participants,
      gamesPerPairing: rules.games,
      table: saved?.table ?? new CrossTable(participants.length),
      journal,
      waitUntilReady: ({ first, second }) => Promise.all([first.reconnection, second.reconnection]),
      createGame: (game) => createHostGame(session, game, gameOptions),
    });
    const view = await roundRobin.play();
    if (!view) return;
    void acceptor.close(resultsLine(view.standings));
    session.status.update({ text: 'The tournament is over' });
    session.tournament.finish(view);
    session.lifetime.end();
  };

  // The standings show who has joined, and who is connected.
  roster.subscribe(() => session.tournament.invalidate());
  const lobby = new Lobby(session, roster, options, () => void play());
  session.tournament.setSource(() => lobby.view());
  session.lifetime.onClose(() => {
    lobby.close();
    roundRobin?.stop();
    journal?.close();
    return acceptor.close();
  });

  const listening = await listenOn(acceptor.server, host, options.port);
  if (!listening.ok) return listening;
  const port = listening.value;
  const url = httpAddress(host, port).replace('http', 'tcp');
  const announced = await options.announce({ port, url, tournament: journal?.name });
  if (!announced.ok) return announced;
  lobby.open(hostAndPort(reachableAddress(host), port));
  return OK;
}

/** Nobody can connect to a wildcard address, so for one the lobby shows this machine's address on its network. */
function reachableAddress(host: string): string {
  if (host !== '0.0.0.0' && host !== '::') return host;
  const addresses = Object.values(networkInterfaces()).flat();
  return addresses.find((address) => address?.family === 'IPv4' && !address.internal)?.address ?? '127.0.0.1';
}
