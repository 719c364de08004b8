import { CommandError, unwrap } from '../../common/errors.ts';
import { GAMES } from '../../games/games.ts';
import { findUnfinishedGame } from '../../records/record-store.ts';
import { newestUnfinishedTournament } from '../../tournament/find-journal.ts';
import { plural, whenText } from '../text.ts';
import { type Entry, OPEN_TO, PORT } from './entries.ts';

const GROUP = 'Play';

function gameOffer(): Entry[] {
  const record = unwrap(findUnfinishedGame());
  if (!record) return [];
  const { game, players } = record.header;
  const about = `${players.first} against ${players.second}, left after ${plural(record.plies.length, 'move')}.`;
  return [
    {
      group: GROUP,
      name: `Continue ${GAMES[game].title}`,
      about,
      command: ['play', game, '--continue'],
      fields: [],
      game,
    },
  ];
}

function tournamentOffer(): Entry[] {
  const { name, lastPlayed } = newestUnfinishedTournament() ?? {};
  if (!name || !lastPlayed) return [];
  const about = `Last played ${whenText(lastPlayed)}. Finished games stand, and the bots come back under their names.`;
  const command = ['santorini', 'host', '--resume', name];
  return [
    { group: GROUP, name: 'Resume tournament', about, command, fields: [OPEN_TO, PORT], game: 'santorini' },
  ];
}

/** An unreadable folder only means that there is nothing to offer. */
export function findOffers(): Entry[] {
  try {
    return [...gameOffer(), ...tournamentOffer()];
  } catch (error) {
    if (error instanceof CommandError) return [];
    throw error;
  }
}
