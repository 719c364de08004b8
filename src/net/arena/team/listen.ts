import type { SessionAction } from '../../../session/actions.ts';
import type { Session } from '../../../session/session.ts';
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
export async function openTeam(session: Session, station: Station, options: DeskOptions): Promise<Team> {
  const arena = await findArena(session, station);
  const app = newApp();
  const desk = new Desk(session, arena, options);
  const grader = new Grader(session, app);
  addTeamRoutes(app, ({ game, id }, call) => {
    desk.receive(game, id);
    return call.text('OK');
  });
  const { port, url, close } = await serveApp(app, station.host, station.port);
  session.lifetime.onClose(close);
  const ownUrl = station.publicUrl ?? url;
  const parties: Parties = { arena, ownUrl, teamUrl: ownUrl, matchOf: (game, id) => desk.matchOf(game, id) };
  return { port, url, desk, grader, parties };
}

export async function listen(session: Session, station: Station, options: DeskOptions): Promise<OpenStation> {
  const { port, url, desk, grader, parties } = await openTeam(session, station, options);
  const deskActions: SessionAction[] = [
    {
      name: 'play-next',
      label: 'play next',
      needsMatch: true,
      run: (match) => match && desk.playNext(match),
    },
    {
      name: 'hand-to-engine',
      label: 'to engine',
      needsMatch: true,
      run: (match) => match && desk.handToEngine(match),
    },
    { name: 'hand-all-to-engine', label: 'all to engine', needsMatch: true, run: () => desk.handToEngine() },
  ];
  const { arena, teamUrl } = parties;
  await warnIfUnreachable(session, arena);
  session.status.update({ text: `Team URL ${teamUrl}, Arena ${arena}` });
  return { port, url, arena, request: offerBattles(session, grader, parties, deskActions) };
}
