// The entries of the home screen's menu.

import { OK } from '../../common/result.ts';
import { LEVELS } from '../../engines/levels.ts';
import { DEMO } from '../../plans/commands/tournaments.ts';
import { COMMANDS } from '../../plans/commands.ts';
import {
  type ChoiceField,
  commandEntry,
  type FieldOption,
  type HomeEntry,
  type MenuGroup,
  startPlan,
} from './home-entry.ts';

const choice = <Name extends string = never>(
  label: string,
  options: readonly FieldOption<Name>[],
): ChoiceField<Name> => ({ type: 'choice', label, options });

const MODE = choice<'assist' | 'auto'>('Mode', [
  { label: 'You play' },
  { label: 'You play, with hints', flags: { assist: true } },
  { label: 'The engine plays', flags: { auto: true } },
]);

const LEVEL_NAMES = { 1: 'beginner', 2: 'casual', 3: 'keen', 4: 'strong', 5: 'full strength' };

const OPPONENT = choice<'vs' | 'level'>('Opponent', [
  ...LEVELS.map((level) => ({
    label: `Engine ${level}: ${LEVEL_NAMES[level]}`,
    flags: { vs: 'engine', level: `${level}` },
  })),
  { label: 'Baseline', flags: { vs: 'baseline' } },
  { label: 'Advanced', flags: { vs: 'advanced' } },
  { label: 'Another person', flags: { vs: 'human' } },
]);

const PLAY_ENTRIES: readonly HomeEntry[] = [
  commandEntry(COMMANDS.arenaPlay, {
    name: 'Arena battle',
    description: 'A real battle against the Arena, which may cheat. If it does, flip the table.',
    fields: ['game', 'vs', 'seat', MODE, 'clock', 'rescue'],
    remembers: { game: 'game', clock: 'arenaClock' },
  }),
  commandEntry(COMMANDS.play, {
    name: 'Local game',
    description: 'Any of the four games, at your own pace and with undo.',
    fields: ['game', OPPONENT, 'seat', MODE, 'clock'],
  }),
  commandEntry(COMMANDS.replay, {
    name: 'Past games',
    description: 'Replay your games, and let the engine find the mistakes.',
    fields: [],
    start: async (_values, app) => (await import('../records/records-screen.tsx')).showRecords(app),
  }),
  {
    name: 'Try again',
    description: 'Puzzles from the mistakes in your recent games: find a better move.',
    fields: [],
    start: async (_values, app) => (await import('../puzzles/recent-puzzles.ts')).showRecentPuzzles(app),
  },
  commandEntry(COMMANDS.replay, {
    name: 'Analyse',
    description:
      "The engine's view of any position. Give the moves that lead to it, or make them on the board.",
    fields: ['game', 'moves'],
    async start(values, app) {
      const saved = (await import('../../plans/given-game.ts')).gameToReplay(values);
      if (!saved.ok) return saved;
      const { showReplay } = await import('../review/show-replay.ts');
      return saved.value ? showReplay(app, saved.value, { isAnalysis: true }) : OK;
    },
  }),
];

const TOURNAMENT_ENTRIES: readonly HomeEntry[] = [
  commandEntry(DEMO, {
    name: 'Demo tournament',
    description:
      'Six engines of different strengths play a round robin. Watch the show, or take a seat in it.',
    fields: ['game', 'hasSeat'],
    remembers: {},
    start: async (values, app) => startPlan(app, (await import('../../plans/demo.ts')).demoPlan(values)),
  }),
  commandEntry(COMMANDS.match, {
    name: 'Match and rate bots',
    description: 'A player is engine:1 to engine:5, or a command after run:, tcp: or arena:.',
    fields: ['game', 'players', 'games', 'time', 'sprt', 'report'],
  }),
  commandEntry(COMMANDS.santoriniHost, {
    name: 'Host a tournament',
    description: 'Santorini bots connect over TCP, or start here, and each plays every other.',
    game: 'santorini',
    fields: ['host', 'port', 'players', 'house', 'games', 'bot', 'takeOver', 'report'],
  }),
  commandEntry(COMMANDS.santoriniJoin, {
    name: 'Join a tournament',
    description: 'Take a seat at any Santorini host.',
    game: 'santorini',
    fields: ['address', 'name', MODE],
  }),
];

const SERVER_ENTRIES: readonly HomeEntry[] = [
  commandEntry(COMMANDS.arenaGrade, {
    name: 'Grade a bot',
    description: 'A full Arena evaluation, with a scorecard that says why any points were lost.',
    fields: ['game', 'team', 'run', 'arena'],
  }),
  commandEntry(COMMANDS.arenaRelay, {
    name: 'Relay for a bot',
    description: 'Sit between an Arena and your bot: see every battle and its wire, and take over with Tab.',
    fields: ['bot', 'run', 'arena', 'port'],
  }),
  commandEntry(COMMANDS.arenaListen, {
    name: 'Be the team',
    description: "Take a whole evaluation's battles as a contestant would, by hand or by engine.",
    fields: ['arena', 'port', MODE],
  }),
  commandEntry(COMMANDS.arenaJoin, {
    name: 'Join a battle',
    description: 'Play one battle on any Arena.',
    fields: ['game', 'id', 'arena', MODE],
  }),
  commandEntry(COMMANDS.arenaServe, {
    name: 'Run an Arena',
    description: 'Serve the embedded Arena to any client, and see its battles.',
    fields: ['host', 'port'],
  }),
  commandEntry(COMMANDS.watch, {
    name: 'Watch',
    description: 'Spectate an Arena, a relay or a tournament that runs in another terminal.',
    fields: ['url'],
  }),
];

const onOrOff = (label: string, setting: 'mouse' | 'animation' | 'alerts') =>
  choice(label, [
    { label: 'On', settings: { [setting]: true } },
    { label: 'Off', settings: { [setting]: false } },
  ]);

const SETTINGS: HomeEntry = {
  name: 'Settings',
  description: 'Changes apply at once, and are remembered.',
  fields: [
    choice('Theme', [
      { label: 'As the terminal', settings: { theme: 'auto' } },
      { label: 'Dark', settings: { theme: 'dark' } },
      { label: 'Light', settings: { theme: 'light' } },
    ]),
    choice('Characters', [
      { label: 'As the terminal', settings: { ascii: false, unicode: false } },
      { label: 'ASCII only', settings: { ascii: true } },
      { label: 'Unicode', settings: { ascii: false, unicode: true } },
    ]),
    onOrOff('Mouse', 'mouse'),
    onOrOff('Animations', 'animation'),
    onOrOff('Bell, title', 'alerts'),
  ],
};

const NO_GAME: HomeEntry = {
  name: 'Continue a game',
  description: 'When you leave a game on this machine before its end, you can go on with it here.',
  fields: [],
};

const NO_TOURNAMENT: HomeEntry = {
  name: 'Resume tournament',
  description: 'When a match, or a tournament that you host, is cut short, you can go on with it here.',
  game: 'santorini',
  fields: [],
};

/** Whether the entry only keeps the place of one that has nothing to do just now. */
export const isPlaceholder = (entry: HomeEntry): boolean => entry === NO_GAME || entry === NO_TOURNAMENT;

/**
 * The home screen's menu, given the entries that continue a game and a tournament. Those are found after the first
 * frame, so their rows are always there, and the menu never shifts under the mouse.
 */
export const createMenu = (game = NO_GAME, tournament = NO_TOURNAMENT): MenuGroup[] => [
  { name: 'Play', entries: [game, ...PLAY_ENTRIES] },
  { name: 'Tournaments', entries: [...TOURNAMENT_ENTRIES, tournament] },
  { name: 'Bots and servers', entries: SERVER_ENTRIES },
  { name: 'Options', entries: [SETTINGS] },
];
