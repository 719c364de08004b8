// The entries of the home screen for bot authors and hosts.

import { DEMO } from '../../plans/commands/tournaments.ts';
import { COMMANDS } from '../../plans/commands.ts';
import { commandEntry, HELP_FIELD, type HomeEntry, startPlan } from './home-entry.ts';

const ROSTER_FIELD = {
  type: 'text',
  flag: 'roster',
  label: 'Roster',
  hint: 'bots.csv',
  isRequired: true,
} as const;

export const TOOL_ENTRIES: readonly HomeEntry[] = [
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
  commandEntry(COMMANDS.match, {
    name: 'Play a roster',
    description:
      'A CSV file of bots plays a round robin. A league keeps its results, and plays only new games.',
    fields: ['game', ROSTER_FIELD, 'league', 'games', 'time', 'report', 'site'],
  }),
  commandEntry(COMMANDS.santoriniHost, {
    name: 'Host a tournament',
    description: 'Santorini bots connect over TCP, or start here, and each plays every other.',
    game: 'santorini',
    fields: ['host', 'port', 'players', 'house', 'games', 'size', 'bot', 'roster', 'takeOver', 'report'],
  }),
  commandEntry(COMMANDS.santoriniJoin, {
    name: 'Join a tournament',
    description: 'Take a seat at any Santorini host.',
    game: 'santorini',
    fields: ['address', 'name', HELP_FIELD],
  }),
  commandEntry(COMMANDS.arenaGrade, {
    name: 'Grade a bot',
    description: 'A full Arena evaluation, with a scorecard that says why any points were lost.',
    fields: ['game', 'team', 'run', 'arena'],
  }),
  commandEntry(COMMANDS.arenaGrade, {
    name: 'Grade a roster',
    description: 'Each bot of a CSV file gets a full Arena evaluation, and a row in a gradebook.',
    fields: ['game', ROSTER_FIELD, 'report', 'site'],
  }),
  commandEntry(COMMANDS.arenaRelay, {
    name: 'Relay for a bot',
    description: 'Sit between an Arena and your bot: see every battle and its wire, and take over with Tab.',
    fields: ['bot', 'run', 'arena', 'port'],
  }),
  commandEntry(COMMANDS.arenaListen, {
    name: 'Stand in for a bot',
    description: "Take the battles that an Arena posts to a contestant's bot, by hand or by engine.",
    fields: ['arena', 'port', HELP_FIELD],
  }),
  commandEntry(COMMANDS.arenaJoin, {
    name: 'Join a battle',
    description: 'Play one battle on any Arena.',
    fields: ['game', 'id', 'arena', HELP_FIELD],
  }),
  commandEntry(COMMANDS.arenaServe, {
    name: 'Run an Arena',
    description: 'Serve the embedded Arena to any client, and see its battles.',
    fields: ['host', 'port'],
  }),
  commandEntry(COMMANDS.watch, {
    name: 'Watch an event',
    description: 'Spectate an Arena, a relay or a tournament that runs in another terminal.',
    fields: ['url'],
  }),
];
