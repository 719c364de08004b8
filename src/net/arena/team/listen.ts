import type { RoomAction, Session } from '../../../session/session.ts';
import { newApp, serveApp } from '../http.ts';
import { Desk, type DeskOptions } from './desk.ts';
import { addTeamRoutes } from './endpoint.ts';
import { Grader, type Parties } from './grader.ts';
import { findArena, type OpenStation, offerBattles, type Station, warnIfUnreachable } from './station.ts';

interface Team {
  readonly port: number;
  readonly url: string;
  readonly desk: Desk;
  readonly grader: Grader;
  readonly parties: Parties;
}

/** Opens the team endpoint, which answers each post at once and leaves the battle to the desk. */
export async function openTeam(room: Session, station: Station, options: DeskOptions): Promise<Team> {
  const arena = await findArena(room, station);
  const app = newApp();
  const desk = new Desk(room, arena, options);
  const grader = new Grader(room, app);
  addTeamRoutes(app, ({ game, id }, call) => {
    desk.receive(game, id);
    return call.text('OK');
  });
  const { port, url, close } = await serveApp(app, station.host, station.port);
  room.onClose(close);
  const ownUrl = station.publicUrl ?? url;
  const parties: Parties = { arena, ownUrl, teamUrl: ownUrl, matchOf: (game, id) => desk.matchOf(game, id) };
  return { port, url, desk, grader, parties };
}

export async function listen(room: Session, station: Station, options: DeskOptions): Promise<OpenStation> {
  const { port, url, desk, grader, parties } = await openTeam(room, station, options);
  const deskActions: RoomAction[] = [
    { key: 'n', label: 'play next', needsMatch: true, run: (match) => match && desk.playNext(match) },
    { key: 'a', label: 'to engine', needsMatch: true, run: (match) => match && desk.handToEngine(match) },
    { key: 'A', label: 'all to engine', needsMatch: true, run: () => desk.handToEngine() },
  ];
  const { arena, teamUrl } = parties;
  await warnIfUnreachable(room, arena);
  room.update({ status: `Team URL ${teamUrl}, Arena ${arena}` });
  return { port, url, arena, request: offerBattles(room, grader, parties, deskActions) };
}
