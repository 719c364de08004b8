import { analyse } from './entries/analyse.ts';
import { arenaBattle } from './entries/arena-battle.ts';
import { beTheTeam } from './entries/be-the-team.ts';
import { demoTournament } from './entries/demo-tournament.ts';
import { gradeBot } from './entries/grade-bot.ts';
import { hostTournament } from './entries/host-tournament.ts';
import { joinBattle } from './entries/join-battle.ts';
import { joinTournament } from './entries/join-tournament.ts';
import { localGame } from './entries/local-game.ts';
import { pastGames } from './entries/past-games.ts';
import { relayForBot } from './entries/relay-for-bot.ts';
import { runArena } from './entries/run-arena.ts';
import { settings } from './entries/settings.ts';
import { watch } from './entries/watch.ts';
import type { HomeEntry, MenuGroup } from './home-entry.ts';

/** The home screen's menu. `unfinished` are the entries that continue a game or a tournament. */
export const createMenu = (unfinished: readonly HomeEntry[]): MenuGroup[] => [
  { name: 'Play', entries: [...unfinished, arenaBattle, localGame, pastGames, analyse] },
  { name: 'Santorini', entries: [demoTournament, hostTournament, joinTournament] },
  { name: 'Bots and servers', entries: [gradeBot, relayForBot, beTheTeam, joinBattle, runArena, watch] },
  { name: 'Options', entries: [settings] },
];
