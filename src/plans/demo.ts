import { OK, ok, type Result } from '../common/result.ts';
import { nextSeed, seededRandom } from '../engines/random.ts';
import { GAMES } from '../games/games.ts';
import type { PlayerSpec } from '../tournament/competitor.ts';
import { defaultConcurrency, runTournament } from '../tournament/runner.ts';
import { RUNNER_DEFAULTS } from '../tournament/settings.ts';
import type { DEMO } from './commands/tournaments.ts';
import type { ValuesOf } from './declaration.ts';
import { parsePlayers } from './match-players.ts';
import type { SessionPlan } from './plan.ts';

/** All but the first make mistakes, so that leads change hands. The person takes the last one's place. */
const FIELD = [
  'Athena=engine:5',
  'Apollo=engine:4',
  'Hermes=engine:3',
  'Artemis=engine:3',
  'Pan=engine:2',
  'Icarus=engine:2',
];
const MOVE_MS = 100;

const PERSON: PlayerSpec = {
  name: 'You',
  player: 'human',
  argument: '',
  kind: {
    argument: [''],
    openings: 'never',
    createCopy: ({ session }) => ({
      prepare: async () => ok({ kind: 'person', options: { pool: session.pool, mode: 'manual' } }),
    }),
  },
};

/** A round robin of engines of different strengths, in which the person may have a seat. It is not recorded. */
export function demoPlan({ game, hasSeat }: ValuesOf<typeof DEMO>): Result<SessionPlan> {
  const engines = parsePlayers({ players: hasSeat ? FIELD.slice(0, -1) : FIELD }, game);
  if (!engines.ok) return engines;
  const { maxPlies, startMs } = RUNNER_DEFAULTS;
  return ok({
    title: `${GAMES[game].title} demo`,
    layout: 'many',
    record: false,
    open: (session) =>
      runTournament(session, {
        // The last player has the first game of every round, so the person starts at once.
        players: hasSeat ? [...engines.value, PERSON] : engines.value,
        rules: { game, games: 1, moveMs: MOVE_MS, seed: nextSeed(seededRandom()), maxPlies },
        // A person can play only one game at a time.
        concurrency: hasSeat ? 1 : defaultConcurrency(),
        startMs,
        variesOpenings: true,
        announce: async () => OK,
      }),
  });
}
