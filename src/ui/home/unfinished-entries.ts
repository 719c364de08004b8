// What the home screen finds on the disk: a game or tournament to go on with, and what the person has done.

import { plural } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import type { GameId } from '../../games/rules.ts';
import { LESSONS_DONE } from '../../lessons/lessons.ts';
import { FIRST_FLIP } from '../../net/arena/all-cases.ts';
import { COMMANDS } from '../../plans/commands.ts';
import { findUnfinishedInvite } from '../../records/invite-file.ts';
import type { ProgressFile } from '../../records/progress-file.ts';
import { findUnfinishedGame } from '../../records/record-store.ts';
import { BUILT_IN_KINDS } from '../../tournament/competitor.ts';
import {
  findJournal,
  newestUnfinishedTournament,
  type UnfinishedTournament,
} from '../../tournament/find-journal.ts';
import { readJournalHeader } from '../../tournament/journal.ts';
import { RUNNER_JOURNAL_SCHEMA, type RunnerEntrant } from '../../tournament/journal-format.ts';
import { formatDate } from '../utils/times.ts';
import { commandEntry, type HomeEntry } from './home-entry.ts';

export const achievements = (progress: ProgressFile) => ({
  lessons: progress.entries(LESSONS_DONE).map(({ lesson }) => lesson),
  hasFlipped: progress.entries(FIRST_FLIP).length > 0,
});

/** The entry that continues the latest unfinished game. A folder that cannot be read gives none. */
export async function continueGame(signal: AbortSignal): Promise<HomeEntry | undefined> {
  const found = await findUnfinishedGame(undefined, signal);
  const record = found.ok ? found.value : undefined;
  const series = findUnfinishedInvite(undefined, record?.header.startedAt)?.series;
  if (series)
    return continueEntry(
      series.game,
      `With ${series.guest?.name ?? 'a friend'}, who comes back by the same invite.`,
    );
  if (!record) return undefined;
  const { game, players } = record.header;
  return continueEntry(
    game,
    `${players.first} against ${players.second}, left after ${plural(record.plies.length, 'move')}.`,
  );
}

function continueEntry(game: GameId, description: string): HomeEntry {
  return commandEntry(COMMANDS.play, {
    name: `Continue ${GAMES[game].title}`,
    icon: { glyph: '›', hue: 'good' },
    description,
    game,
    flags: { game, continue: true },
    fields: [],
  });
}

/** The entry that goes on with the unfinished tournament or match that was played last. */
export function resumeTournament(): HomeEntry | undefined {
  const [hosted, match] = [newestUnfinishedTournament('host'), newestUnfinishedTournament('match')];
  const isMatchNewer = match && (!hosted || match.lastPlayed > hosted.lastPlayed);
  return (isMatchNewer && resumeMatch(match)) || (hosted && resumeHosted(hosted));
}

const resumeHosted = ({ name, lastPlayed }: UnfinishedTournament): HomeEntry =>
  commandEntry(COMMANDS.santoriniHost, {
    name: 'Resume tournament',
    description: `Last played ${formatDate(lastPlayed)}. Finished games stand, and the bots come back under their names.`,
    game: 'santorini',
    flags: { resume: name },
    fields: ['host', 'port', 'bot'],
  });

const isProgram = ({ player }: RunnerEntrant): boolean =>
  !Object.hasOwn(BUILT_IN_KINDS, player.replace(/:.*/s, ''));

/** A name with a colon cannot be given, and comes by itself: it is that of an unnamed `engine:3`. */
const builtInArgument = ({ name, player }: RunnerEntrant): string =>
  name.includes(':') ? player : `${name}=${player}`;

/** A journal keeps no command, so each program has a field for its own. */
function resumeMatch({ name, lastPlayed }: UnfinishedTournament): HomeEntry | undefined {
  const path = findJournal(name);
  const header = path.ok ? readJournalHeader(path.value, RUNNER_JOURNAL_SCHEMA) : path;
  if (!header.ok) return undefined;
  const { players, terms } = header.value;
  const { game } = terms;
  const programs = players.filter(isProgram);
  const hint = programs.length > 0 ? ' Commands are never stored, so give them again.' : '';
  return commandEntry(COMMANDS.match, {
    name: 'Resume match',
    description: `${GAMES[game].title}, last played ${formatDate(lastPlayed)}. Finished games stand.${hint}`,
    game,
    flags: { game, resume: name, players: players.filter((each) => !isProgram(each)).map(builtInArgument) },
    fields: programs.map(({ name, player }) => ({
      type: 'text',
      flag: 'players',
      label: name,
      hint: './my-bot',
      prefix: `${name}=${player}:`,
      isRequired: true,
    })),
  });
}
