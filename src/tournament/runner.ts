import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { PlayerKind } from '../bots/player-kind.ts';
import { tryFileSystem } from '../common/errors.ts';
import { OK, type Result } from '../common/result.ts';
import { GAMES, isUsualStart, startOf } from '../games/games.ts';
import type { Move } from '../games/rules.ts';
import { after } from '../games/walk.ts';
import type { MatchResult } from '../match/causes.ts';
import { Match } from '../match/match.ts';
import { Referee, type SeatOccupant } from '../match/referee.ts';
import type { Session } from '../session/session.ts';
import { Competitor, type PlayerSpec } from './competitor.ts';
import { adviceOnRepeats } from './conclusion.ts';
import { CrossTable } from './cross-table.ts';
import { openJournal, type SavedTournament } from './journal.ts';
import type { RunnerEntrant, RunnerRules } from './journal-format.ts';
import { League } from './league.ts';
import type { SavedLeague } from './league-file.ts';
import { type PlayableGame, RoundRobin, type ScheduledGame } from './round-robin.ts';
import { combineSeeds, openingFor } from './schedule.ts';
import { RUNNER_LIMITS } from './settings.ts';

/** Each game at once may take two engine workers, of up to 128 MB each. */
const MAX_DEFAULT_CONCURRENCY = 8;

/** In a container, a quota may allow fewer cores than can be seen. */
export function usableCores(): number {
  const limit = tryFileSystem(() => readFileSync('/sys/fs/cgroup/cpu.max', 'utf8'));
  const [quota = Number.NaN, period = 1] = limit.ok ? limit.value.split(' ').map(Number) : [];
  return Math.max(
    1,
    Math.min(availableParallelism(), Math.floor(quota / period) || (quota > 0 ? 1 : Infinity)),
  );
}

/** Only one player of a game thinks at a time. One core is left for the referee and the screen. */
export const defaultConcurrency = (): number =>
  Math.max(1, Math.min(usableCores() - 1, MAX_DEFAULT_CONCURRENCY));

export function* concurrencyWarning(concurrency: number): Generator<string> {
  const cores = usableCores();
  if (concurrency > cores)
    yield `--concurrency ${concurrency} is more than this machine's ${cores} cores, so players may not get their full time`;
}

/** How long an opening two kinds of player get: the shorter that either one's protocol allows. */
function openingPliesFor(
  kinds: readonly PlayerKind[],
  { game, from, openings, openingPlies }: RunnerRules,
): number {
  if (kinds.some((kind) => kind.openings === 'never')) return 0;
  const isChosen = openings || (from !== undefined && !isUsualStart(startOf({ game, from })));
  return openingPlies ?? (isChosen || kinds.some((kind) => kind.openings) ? 0 : GAMES[game].opening.plies);
}

const withTime = (occupant: SeatOccupant, { moveMs }: Competitor): SeatOccupant =>
  occupant.kind === 'player' ? { moveMs, ...occupant } : occupant;

/** One game of the tournament. Both players get ready off the clock, and then a referee runs it. */
export class RunnerGame implements PlayableGame {
  readonly match: Match;
  readonly opening: readonly Move[];
  private referee: Referee | undefined;
  private isStopped = false;
  private stopWaiting = (): void => {};

  constructor(
    private readonly session: Session,
    private readonly scheduled: ScheduledGame<Competitor>,
    private readonly rules: RunnerRules,
    isDuel: boolean,
    private readonly paceMs?: number,
  ) {
    const { first, second, number } = scheduled;
    const { game, openings, maxPlies, seed } = rules;
    const { from, moves } = openings?.[Math.floor((number - 1) / 2) % openings.length] ?? {
      from: rules.from,
      moves: [],
    };
    this.match = new Match({
      id: randomUUID(),
      game,
      from,
      variant: {
        ...rules.variant,
        drawAtPly: maxPlies,
        ...first.kind.variant?.(game),
        ...second.kind.variant?.(game),
      },
      source: 'tournament',
      round: scheduled.round,
      number: isDuel ? number : undefined,
      players: { first: first.name, second: second.name },
    });
    const plies = openingPliesFor([first.kind, second.kind], rules);
    this.opening = [...moves, ...openingFor(after(this.match.position, ...moves), plies, seed, number)];
  }

  async play(onResult: (result: MatchResult) => void): Promise<void> {
    const { match, opening, rules, scheduled } = this;
    const seat = (competitor: Competitor, index: number) => {
      const seed = combineSeeds(rules.seed, scheduled.round, scheduled.number, index);
      return competitor.takeSeat({ match, opening, seed });
    };
    const seats = await Promise.race([
      Promise.all([seat(scheduled.first, 0), seat(scheduled.second, 1)]),
      new Promise<void>((resolve) => {
        this.stopWaiting = resolve;
      }),
    ]);
    if (!seats || this.isStopped) return;
    const [first, second] = seats;
    if (!first || !second) {
      const present = first ?? second;
      if (present?.occupant.kind === 'player') present.occupant.player.onGameEnd?.(match);
      return present?.release();
    }
    const occupants = {
      first: withTime(first.occupant, scheduled.first),
      second: withTime(second.occupant, scheduled.second),
    };
    this.referee = new Referee(this.session, {
      match,
      occupants,
      opening,
      clock: rules.clock,
      moveDelayMs: this.paceMs,
    });
    await this.referee.play(onResult);
    first.release();
    second.release();
  }

  stop(): void {
    this.isStopped = true;
    this.stopWaiting();
    this.referee?.stop();
    // A duel that its test has ended stays on the screen, where this game would seem to go on for ever.
    if (this.session.matches.has(this.match) && !this.match.result) this.session.matches.remove(this.match);
  }
}

export type UnplayedGame = Pick<RunnerGame, 'match' | 'opening'>;

/** Has a tournament's games played on other machines. */
export interface RemotePlay {
  /** Gives a promise while it has games enough. */
  waitForRoom(): Promise<unknown> | undefined;
  send(game: UnplayedGame, scheduled: ScheduledGame<Competitor>): PlayableGame;
}

export type SavedRunnerTournament = SavedTournament<RunnerEntrant, RunnerRules>;

export interface RunnerOptions {
  /** Their order fixes the schedule. */
  readonly players: readonly PlayerSpec[];
  readonly rules: RunnerRules;
  readonly concurrency: number;
  readonly startMs: number;
  /** Holds each move back for this long, off the clock. */
  readonly paceMs?: number;
  /** Gives each pairing its own openings. That makes a better show, and a less even test. */
  readonly variesOpenings?: boolean;
  readonly saved?: SavedRunnerTournament;
  /** The league that this is a run of. The first player must then be its anchor. */
  readonly league?: SavedLeague;
  /** With it, no game is played here. */
  playRemotely?(entrants: readonly RunnerEntrant[], competitors: readonly Competitor[]): RemotePlay;
  /** Makes the tournament known, with the name that `--resume` takes. No game starts before it is done. */
  announce(name: string | undefined): Promise<Result>;
}

/** Plays the `match` command's tournament, and ends the session when it is over. Resolves once it has begun. */
export async function runTournament(session: Session, options: RunnerOptions): Promise<Result> {
  const { players, rules, concurrency, startMs, saved } = options;
  const { game, moveMs, clock, sprt } = rules;
  const opened = openJournal(session, saved ?? options.league);
  if (!opened.ok) return opened;
  const journal = opened.value;
  session.lifetime.onClose(() => journal?.close());
  const kinds = players.map(({ kind }) => kind);
  const plies = kinds.some(({ openings }) => openings === 'never')
    ? undefined
    : openingPliesFor(kinds, rules);
  const entrants = players.map(({ name, player, program }) => ({
    name,
    player,
    fingerprint: program?.fingerprint,
  }));
  const counted = options.league && League.open(options.league, entrants, rules.games);
  if (counted && !counted.ok) return counted;
  const league = counted?.value;
  const isDuel = players.length === 2 && !league;
  const competitors = players.map(
    (spec) => new Competitor(session, spec, { game, moveMs, clock, startMs }, !isDuel),
  );
  const rulesFor = ({ first, second }: ScheduledGame<Competitor>): RunnerRules => {
    if (!options.variesOpenings) return rules;
    const pairing = [first, second].map((each) => competitors.indexOf(each)).sort((a, b) => a - b);
    return { ...rules, seed: combineSeeds(rules.seed, ...pairing) };
  };
  const remote = options.playRemotely?.(entrants, competitors);
  const roundRobin = new RoundRobin(session, {
    entrants: competitors,
    gamesPerPairing: rules.games,
    table: (saved ?? league)?.table ?? CrossTable.of(entrants),
    repeatAdvice: adviceOnRepeats(plies, RUNNER_LIMITS.openingPlies),
    duel: isDuel ? { sprt } : undefined,
    league,
    journal: league ?? journal,
    concurrency,
    waitForRoom: remote && (() => remote.waitForRoom()),
    createGame(next) {
      const game = new RunnerGame(session, next, rulesFor(next), isDuel, options.paceMs);
      return remote?.send(game, next) ?? game;
    },
  });
  const announced = await options.announce(league ? undefined : journal?.name);
  if (!announced.ok) return announced;

  session.lifetime.onStop(() => roundRobin.stop());
  journal?.begin(entrants, rules, 'match');
  league?.begin(journal, rules);
  void roundRobin.play().then((view) => {
    if (!view) return;
    // Games may have been left open, and a league keeps its ratings all the same.
    league?.end();
    session.status.update({ text: 'The match is over' });
    session.tournament.finish(view);
    // A league's table stands although only an absent bot's games were left to play.
    session.lifetime.end(league && view.gamesDone > 0 ? undefined : roundRobin.failureOf(view));
  });
  return OK;
}
