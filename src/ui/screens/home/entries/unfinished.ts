import { plural } from '../../../../common/text.ts';
import { GAMES } from '../../../../games/games.ts';
import { findUnfinishedGameInBackground } from '../../../../records/record-store.ts';
import { DEFAULT_PORT } from '../../../../santorini/settings.ts';
import { newestUnfinishedTournament } from '../../../../tournament/find-journal.ts';
import { formatDate } from '../../../utils/format.ts';
import { HOST, PORT } from '../fields.ts';
import { defineEntry, type HomeEntry, startPlan } from '../home-entry.ts';

/** The entry that continues the latest unfinished game. A folder that cannot be read gives none. */
export async function continueGame(signal: AbortSignal): Promise<HomeEntry | undefined> {
  const found = await findUnfinishedGameInBackground(signal);
  if (!found.ok || !found.value) return undefined;
  const { header, plies } = found.value;
  const { game, players } = header;
  return defineEntry({
    name: `Continue ${GAMES[game].title}`,
    description: `${players.first} against ${players.second}, left after ${plural(plies.length, 'move')}.`,
    command: `play ${game} --continue`,
    game,
    fields: {},
    async start(_values, app) {
      const { continueGamePlan } = await import('../../../../plans/continue-game.ts');
      return startPlan(app, continueGamePlan(game, { mode: 'manual' }));
    },
  });
}

/** The entry that resumes the latest unfinished tournament. */
export function resumeTournament(): HomeEntry | undefined {
  const found = newestUnfinishedTournament();
  if (!found) return undefined;
  const { name, lastPlayed } = found;
  return defineEntry({
    name: 'Resume tournament',
    description: `Last played ${formatDate(lastPlayed)}. Finished games stand, and the bots come back under their names.`,
    command: `santorini host --resume ${name}`,
    game: 'santorini',
    fields: { host: HOST, port: PORT },
    async start({ host, port = DEFAULT_PORT }, app) {
      const { santoriniHostPlan } = await import('../../../../plans/santorini-host.ts');
      return startPlan(app, santoriniHostPlan({ host, port, resume: name }));
    },
  });
}
