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
import { rateBots } from './entries/rate-bots.ts';
import { relayForBot } from './entries/relay-for-bot.ts';
import { runArena } from './entries/run-arena.ts';
import { settings } from './entries/settings.ts';
import { tryAgain } from './entries/try-again.ts';
import { watch } from './entries/watch.ts';
import type { HomeEntry, MenuGroup } from './home-entry.ts';

const NO_GAME: HomeEntry = {
  name: 'Continue a game',
  description: 'When you leave a game on this machine before its end, you can go on with it here.',
  fields: {},
};

const NO_TOURNAMENT: HomeEntry = {
  name: 'Resume tournament',
  description: 'When a match, or a tournament that you host, is cut short, you can go on with it here.',
  game: 'santorini',
  fields: {},
};

/** Whether the entry only keeps the place of one that has nothing to do just now. */
export const isPlaceholder = (entry: HomeEntry): boolean => entry === NO_GAME || entry === NO_TOURNAMENT;

/**
 * The home screen's menu, given the entries that continue a game and a tournament. Those are found after the first
 * frame, so their rows are always there, and the menu never shifts under the mouse.
 */
export const createMenu = (game = NO_GAME, tournament = NO_TOURNAMENT): MenuGroup[] => [
  { name: 'Play', entries: [game, arenaBattle, localGame, pastGames, tryAgain, analyse] },
  { name: 'Tournaments', entries: [demoTournament, rateBots, hostTournament, joinTournament, tournament] },
  { name: 'Bots and servers', entries: [gradeBot, relayForBot, beTheTeam, joinBattle, runArena, watch] },
  { name: 'Options', entries: [settings] },
];
