import { OK, type Result } from '../../common/result.ts';
import type { Session } from '../../session/session.ts';
import { CrossTable } from '../cross-table.ts';
import { openJournal } from '../journal.ts';
import { RoundRobin, type ScheduledGame } from '../round-robin.ts';
import { combineSeeds } from '../schedule.ts';
import { Competitor, type PlayerSpec } from './competitor.ts';
import type { MatchRules, SavedMatch } from './journal-schema.ts';
import { MatchGame } from './match-game.ts';

export interface MatchOptions {
  /** Their order fixes the schedule. */
  readonly players: readonly PlayerSpec[];
  readonly rules: MatchRules;
  readonly concurrency: number;
  readonly startMs: number;
  /** Gives each pairing its own openings. That makes a better show, and a less even test. */
  readonly variesOpenings?: boolean;
  readonly saved?: SavedMatch;
  /** Makes the match known, with the name that `--resume` takes. No game starts before it is done. */
  announce(name: string | undefined): Promise<Result>;
}

/** Plays a match, and ends the session when it is over. Resolves once it has begun. */
export async function runMatch(session: Session, options: MatchOptions): Promise<Result> {
  const { players, rules, concurrency, startMs, saved } = options;
  const { game, moveMs, sprt } = rules;
  const journal = openJournal(session, saved);
  const isDuel = players.length === 2;
  const competitors = players.map((spec) => new Competitor(session, spec, { game, moveMs, startMs }));
  const rulesFor = ({ first, second }: ScheduledGame<Competitor>): MatchRules => {
    if (!options.variesOpenings) return rules;
    const pairing = [first, second].map((each) => competitors.indexOf(each)).sort((a, b) => a - b);
    return { ...rules, seed: combineSeeds(rules.seed, ...pairing) };
  };
  const roundRobin = new RoundRobin(session, {
    entrants: competitors,
    gamesPerPairing: rules.games,
    table: saved?.table ?? new CrossTable(players.length),
    duel: isDuel ? { sprt } : undefined,
    journal,
    concurrency,
    createGame: (next) => new MatchGame(session, next, rulesFor(next), isDuel),
  });
  session.lifetime.onClose(() => journal?.close());
  const announced = await options.announce(journal?.name);
  if (!announced.ok) return announced;

  session.lifetime.onStop(() => roundRobin.stop());
  const entrants = players.map(({ name, player }) => ({ name, player }));
  journal?.begin(entrants, rules, 'match');
  void roundRobin.play().then((view) => {
    if (!view) return;
    session.status.update({ text: 'The match is over' });
    session.tournament.finish(view);
    session.lifetime.end();
  });
  return OK;
}
