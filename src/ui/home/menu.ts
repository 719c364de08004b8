import { existsSync } from 'node:fs';
// The home screen's menu: a few entries in a player's words, some of which open a list of more.

import { OK } from '../../common/result.ts';
import { scaleOf, strengthOfRating } from '../../engines/level-ratings.ts';
import { LEVELS } from '../../engines/levels.ts';
import { COMMANDS } from '../../plans/commands.ts';
import type { PuzzleChoice } from '../../review/puzzle-set.ts';
import type { AppState } from '../app/app-state.ts';
import {
  choice,
  commandEntry,
  type FieldOption,
  groupEntry,
  HELP_FIELD,
  type HomeEntry,
} from './home-entry.ts';
import { learnEntry } from './learn-entries.ts';
import { TOOL_ENTRIES } from './tool-entries.ts';

const LEVEL_NAMES = { 1: 'beginner', 2: 'casual', 3: 'keen', 4: 'strong', 5: 'full strength' };

const OPPONENT = choice<'level'>('Opponent', [
  { label: 'One that fits you', flags: { level: 'auto' } },
  ...LEVELS.map((level) => ({
    label: `Level ${level}: ${LEVEL_NAMES[level]}`,
    flags: { level: `${level}` },
  })),
]);

/** The Arena's two honest opponents go by the level that they play at in the chosen game. */
const honestOpponent = (vs: 'baseline' | 'advanced'): FieldOption<'vs'> => ({
  label: 'Honest',
  flags: { vs },
  detail(game) {
    const scale = scaleOf({ game });
    return scale && `level ${vs === 'advanced' ? strengthOfRating(scale, scale.advanced) : 0}`;
  },
});

const ARENA_OPPONENT = choice('Opponent', [
  { label: 'Secret, and may cheat' },
  honestOpponent('baseline'),
  honestOpponent('advanced'),
]);

const PLAY = commandEntry(COMMANDS.play, {
  name: 'Play',
  icon: { glyph: '●', hue: 'red' },
  description:
    'One of four board games against the computer, at your own pace. Games without help are rated.',
  fields: ['game', OPPONENT, 'seat', HELP_FIELD, 'clock'],
});

const FRIEND = groupEntry({
  name: 'Play a friend',
  icon: { glyph: '●', hue: 'yellow' },
  description: 'Two people, and any of the four games.',
  entries: [
    commandEntry(COMMANDS.play, {
      name: 'Invite a friend',
      description: 'Get a link that they open in any browser, or in tableflip.',
      flags: { vs: 'friend' },
      fields: ['game', 'name', 'host', 'seat', 'clock'],
    }),
    commandEntry(COMMANDS.join, {
      name: 'Join a friend',
      description: 'Paste the link that they sent you.',
      fields: ['invite', 'name'],
    }),
    commandEntry(COMMANDS.play, {
      name: 'At this keyboard',
      description: 'Sit side by side, and take turns.',
      flags: { vs: 'human' },
      fields: ['game', 'clock'],
    }),
  ],
});

const arenaEntry = (name: string, description: string, flags?: { spot?: true; allCases?: true }): HomeEntry =>
  commandEntry(COMMANDS.arenaPlay, {
    name,
    description,
    flags,
    fields: flags ? ['game', 'clock'] : ['game', ARENA_OPPONENT, 'seat', HELP_FIELD, 'clock', 'rescue'],
    remembers: { game: 'game', clock: 'arenaClock' },
  });

const WITH_BANNER = [
  arenaEntry('One battle', 'Play the Arena once. If it cheats, a banner tells you to flip the table.'),
  arenaEntry(
    'For 100 points',
    'All of its battles, in a secret order. You can stop between two, and come back.',
    { allCases: true },
  ),
];

/** They are offered once the person has flipped the table with the banner's help. */
const WITHOUT_BANNER = [
  arenaEntry('Spot the cheat', 'One battle with no banner: a cheat looks like any other move.', {
    spot: true,
  }),
  arenaEntry('Spot them all', 'For 100 points, with no banner.', { spot: true, allCases: true }),
];

const arenaGroup = (hasFlipped: boolean): HomeEntry =>
  groupEntry({
    name: 'The Arena',
    icon: { glyph: '┻', hue: 'orange' },
    description: 'The Arena is an opponent that sometimes cheats. Catch it, flip the table, and you win.',
    entries: hasFlipped ? [...WITH_BANNER, ...WITHOUT_BANNER] : WITH_BANNER,
  });

const showWinPuzzles = async (choice: PuzzleChoice, app: AppState) =>
  (await import('../puzzles/show-puzzles.ts')).showWinPuzzles(app, choice);

const PUZZLES = groupEntry({
  name: 'Puzzles',
  icon: { glyph: '◆', hue: 'cyan' },
  description: 'Find the best move in a position.',
  entries: [
    commandEntry(COMMANDS.puzzles, {
      name: 'Find the win',
      description: 'Wins in 2 to 5 moves. They get harder as you solve them.',
      fields: ['game'],
      start: showWinPuzzles,
    }),
    commandEntry(COMMANDS.puzzles, {
      name: 'Puzzle of the day',
      description: 'One a day, and the same for everyone.',
      flags: { daily: true },
      fields: [],
      start: showWinPuzzles,
    }),
    {
      name: 'Your own mistakes',
      description: 'Puzzles from the mistakes in your recent games: find a better move.',
      fields: [],
      start: async (_values, app) => (await import('../puzzles/show-puzzles.ts')).showRecentPuzzles(app),
    },
  ],
});

const YOUR_GAMES = groupEntry({
  name: 'Your games',
  icon: { glyph: '▲', hue: 'good' },
  description: 'See how you are doing, and what you could have done better.',
  entries: [
    commandEntry(COMMANDS.stats, {
      name: 'Your progress',
      description: 'Your rating, your results and your accuracy.',
      fields: [],
      start: async (_values, app) => (await import('../progress/progress-screen.tsx')).showProgress(app),
    }),
    commandEntry(COMMANDS.replay, {
      name: 'Past games',
      description: 'Replay a game, and see where it was decided.',
      fields: [],
      start: async (_values, app) => (await import('../records/records-screen.tsx')).showRecords(app),
    }),
    commandEntry(COMMANDS.replay, {
      name: 'Analysis board',
      description: 'Set a position up or paste it, try lines, and see what the engine thinks.',
      fields: ['game', 'moves'],
      async start(values, app) {
        // The same field takes a file, so that a saved analysis can be opened from here.
        const { moves = '' } = values;
        const given = existsSync(moves)
          ? { ...values, file: moves, moves: undefined, game: undefined }
          : values;
        const saved = (await import('../../plans/given-game.ts')).gameToReplay(given);
        if (!saved.ok) return saved;
        const { showReplay } = await import('../review/show-replay.ts');
        return saved.value ? showReplay(app, saved.value, { isAnalysis: given === values || undefined }) : OK;
      },
    }),
  ],
});

const onOrOff = (label: string, setting: 'mouse' | 'animation' | 'alerts') =>
  choice(label, [
    { label: 'On', settings: { [setting]: true } },
    { label: 'Off', settings: { [setting]: false } },
  ]);

const SETTINGS: HomeEntry = {
  name: 'Settings',
  icon: { glyph: '○', hue: 'dim' },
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
    onOrOff('Turn alerts', 'alerts'),
  ],
};

/** The top of the menu. `resumes` goes on with an unfinished tournament, if one has been found. */
export const createMenu = (
  resumes?: HomeEntry,
  done?: { readonly lessons: readonly string[]; readonly hasFlipped: boolean },
): [HomeEntry, ...HomeEntry[]] => [
  PLAY,
  FRIEND,
  arenaGroup(Boolean(done?.hasFlipped)),
  learnEntry(done?.lessons ?? []),
  PUZZLES,
  YOUR_GAMES,
  groupEntry({
    name: 'Bots and tournaments',
    icon: { glyph: '■', hue: 'accent' },
    description: 'For those who write bots, or host an event.',
    entries: resumes ? [...TOOL_ENTRIES, resumes] : TOOL_ENTRIES,
  }),
  SETTINGS,
];
