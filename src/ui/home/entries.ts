import { GAME_IDS, GAMES } from '../../games/games.ts';
import type { GameId } from '../../games/rules.ts';
import { ARENA_GAMES } from '../../net/arena/names.ts';

export interface Choice {
  readonly label: string;
  /** What it adds to the command. */
  readonly words: readonly string[];
}

export type Field =
  | { readonly label: string; readonly choices: readonly Choice[] }
  /** Typed text, which follows `flag` or stands alone. `hint` says what leaving it empty means, or shows an example. */
  | { readonly label: string; readonly flag?: string; readonly hint: string; readonly isNeeded?: boolean };

/** One line of the menu. Each is a command, so the home screen can do nothing that a script cannot. */
export interface Entry {
  readonly group: string;
  readonly name: string;
  readonly about: string;
  readonly command: readonly string[];
  readonly fields: readonly Field[];
  /** The board shown beside it, where no field chooses one. */
  readonly game?: GameId;
}

export const GAME_FIELD = 'Game';

/** Each option is its label, then its words. */
const choose = (label: string, ...options: string[][]): Field => ({
  label,
  choices: options.map(([name = '', ...words]) => ({ label: name, words })),
});

const games = (ids: readonly GameId[], ...before: string[]): string[][] =>
  ids.map((id) => [GAMES[id].title, ...before, id]);

const ARENA_GAME = choose(GAME_FIELD, ...games(ARENA_GAMES));
const MODE = choose(
  'Mode',
  ['You play'],
  ['You play, with hints', '--assist'],
  ['The engine plays', '--auto'],
);
const ARENA: Field = { label: 'Arena', flag: '--arena', hint: 'the embedded one' };
export const PORT: Field = { label: 'Port', flag: '--port', hint: 'the usual one' };
export const OPEN_TO = choose('Open to', ['This machine'], ['The network', '--host', '0.0.0.0']);
const LEVEL_NAMES = ['beginner', 'casual', 'keen', 'strong', 'full strength'];

const PLAY: Omit<Entry, 'group'>[] = [
  {
    name: 'Arena battle',
    about:
      'A real battle, with 18 s on your clock (60 in Quoridor) and 2 more a move. If the Arena cheats, flip the table.',
    command: ['arena', 'play'],
    fields: [
      ARENA_GAME,
      choose(
        'Opponent',
        ['Anyone, even a cheat'],
        ['Baseline', '--vs', 'baseline'],
        ['Advanced', '--vs', 'advanced'],
      ),
      choose('Seat', ['Either'], ['First', '--seat', 'first'], ['Second', '--seat', 'second']),
      MODE,
      choose('Low on time', ['You are on your own'], ['The engine steps in', '--rescue']),
    ],
  },
  {
    name: 'Local game',
    about: 'Any of the four games, at your own pace and with undo.',
    command: ['play'],
    fields: [
      choose(GAME_FIELD, ...games(GAME_IDS)),
      choose(
        'Opponent',
        ...LEVEL_NAMES.map((name, index) => [
          `Engine ${index + 1}: ${name}`,
          '--vs',
          'engine',
          '--level',
          `${index + 1}`,
        ]),
        ['Baseline', '--vs', 'baseline'],
        ['Advanced', '--vs', 'advanced'],
        ['Another person', '--vs', 'human'],
      ),
      choose('Seat', ['First'], ['Second', '--seat', 'second']),
      MODE,
      choose(
        'Clock',
        ['Off'],
        ...['18+2', '60+2', '300+5'].map((clock) => [`${clock} seconds`, '--clock', clock]),
      ),
    ],
  },
  {
    name: 'Past games',
    about: 'Replay your games, and let the engine find the mistakes.',
    command: ['replay'],
    fields: [],
  },
  {
    name: 'Analyse',
    about: "The engine's view of any position. Give the moves that lead to it, or make them on the board.",
    command: ['replay'],
    fields: [
      choose(GAME_FIELD, ...games(GAME_IDS, '--game')),
      { label: 'Moves', flag: '--moves', hint: 'none: the start' },
    ],
  },
];

const SANTORINI: Omit<Entry, 'group'>[] = [
  {
    name: 'Demo tournament',
    about: 'Six built-in players fight out a round robin. No bots are needed.',
    command:
      'santorini host --port 0 --players 6 --house engine,advanced,advanced,baseline,baseline,baseline --time 100'.split(
        ' ',
      ),
    fields: [],
  },
  {
    name: 'Host a tournament',
    about: "Friends' bots connect over TCP, and each plays every other.",
    command: ['santorini', 'host'],
    fields: [
      OPEN_TO,
      PORT,
      { label: 'Players', flag: '--players', hint: 'start by a key' },
      choose(
        'House',
        ['Nobody'],
        ['The engine', '--house', 'engine'],
        ['You', '--house', 'human'],
        ['You and the engine', '--house', 'human,engine'],
      ),
      { label: 'Games a pair', flag: '--games', hint: '1' },
    ],
  },
  {
    name: 'Join a tournament',
    about: 'Take a seat at any Santorini host.',
    command: ['santorini', 'join'],
    fields: [
      { label: 'Host', hint: '127.0.0.1:4500', isNeeded: true },
      { label: 'Name', flag: '--name', hint: 'tableflip' },
      MODE,
    ],
  },
];

const BOTS: Omit<Entry, 'group'>[] = [
  {
    name: 'Grade a bot',
    about: 'A full Arena evaluation, with a scorecard that says why any points were lost.',
    command: ['arena', 'grade'],
    fields: [
      choose(GAME_FIELD, ...games(ARENA_GAMES), ['All three', 'all']),
      { label: 'Bot', flag: '--team', hint: 'our own engine' },
      ARENA,
    ],
  },
  {
    name: 'Relay for a bot',
    about: 'Sit between an Arena and your bot: see every battle and its wire, and take over with Tab.',
    command: ['arena', 'relay'],
    fields: [{ label: 'Bot', flag: '--bot', hint: 'localhost:4100', isNeeded: true }, ARENA, PORT],
  },
  {
    name: 'Be the team',
    about: "Take a whole evaluation's battles as a contestant would, by hand or by engine.",
    command: ['arena', 'listen'],
    fields: [ARENA, PORT, MODE],
  },
  {
    name: 'Join a battle',
    about: 'Play one battle on any Arena.',
    command: ['arena', 'join'],
    fields: [
      ARENA_GAME,
      { label: 'Battle id', hint: '2a51b5ec-…', isNeeded: true },
      { ...ARENA, hint: 'localhost:4000', isNeeded: true },
      MODE,
    ],
  },
  {
    name: 'Run an Arena',
    about: 'Serve the embedded Arena to any client, and see its battles.',
    command: ['arena', 'serve'],
    fields: [OPEN_TO, PORT],
  },
  {
    name: 'Watch',
    about: 'Spectate an Arena, a relay or a tournament that runs in another terminal.',
    command: ['watch'],
    fields: [{ label: 'Address', hint: 'localhost:4001', isNeeded: true }],
  },
];

export const SETTINGS: Entry = {
  group: 'Options',
  name: 'Settings',
  about: 'Changes apply at once, and are remembered.',
  command: [],
  fields: [
    choose('Theme', ['As the terminal'], ['Dark'], ['Light']),
    choose('Characters', ['Unicode'], ['ASCII only']),
    choose('Mouse', ['On'], ['Off']),
    choose('Animations', ['On'], ['Off']),
  ],
};

export const ENTRIES: readonly Entry[] = [
  ...PLAY.map((entry) => ({ ...entry, group: 'Play' })),
  ...SANTORINI.map((entry) => ({ ...entry, group: 'Santorini', game: 'santorini' as const })),
  ...BOTS.map((entry) => ({ ...entry, group: 'Bots and servers' })),
  SETTINGS,
];
