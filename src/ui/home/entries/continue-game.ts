import { plural } from '../../../common/text.ts';
import { GAMES } from '../../../games/games.ts';
import { findUnfinishedGameInBackground } from '../../../records/record-store.ts';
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
      const { continueGamePlan } = await import('../../../plans/continue-game.ts');
      return startPlan(app, continueGamePlan(game, { mode: 'manual' }));
    },
  });
}
