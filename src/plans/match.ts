import { isDeepStrictEqual } from 'node:util';
import { fail, OK, ok, type Result, usageFailure } from '../common/result.ts';
import { nextSeed, seededRandom } from '../engines/random.ts';
import { GAMES, startOf } from '../games/games.ts';
import type { Position } from '../games/rules.ts';
import { SantoriniPosition } from '../games/santorini/santorini.ts';
import { httpAddress, listenOn } from '../net/addresses.ts';
import { feedServer } from '../net/feed/server.ts';
import { type OpeningsFile, readOpenings } from '../records/openings-file.ts';
import type { Session } from '../session/session.ts';
import type { PlayerSpec } from '../tournament/competitor.ts';
import { loadTournament } from '../tournament/journal.ts';
import { RUNNER_JOURNAL_SCHEMA, type RunnerRules } from '../tournament/journal-format.ts';
import { ANCHOR, openLeague } from '../tournament/league-file.ts';
import { chooseJournal } from '../tournament/resume.ts';
import {
  concurrencyWarning,
  defaultConcurrency,
  type RunnerOptions,
  runTournament,
  type SavedRunnerTournament,
} from '../tournament/runner.ts';
import { RUNNER_DEFAULTS, RUNNER_LIMITS } from '../tournament/settings.ts';
import { askIfBotsFail, checkPlan } from './check-bots.ts';
import { MATCH } from './commands/tournaments.ts';
import { checkUnchanged, resumeCommand, type ValuesOf } from './declaration.ts';
import { openStart } from './given-game.ts';
import { ANY_PORT, DEFAULT_HOST } from './inputs.ts';
import { builtInPlayer, type GivenPlayers, parsePlayers } from './match-players.ts';
import type { SessionPlan } from './plan.ts';
import { checkReportPath, writeReportAtEnd } from './report.ts';

type MatchSettings = ValuesOf<typeof MATCH>;

type PlayersAndRules = Pick<RunnerOptions, 'players' | 'rules' | 'saved' | 'league'> & {
  readonly notices?: readonly string[];
};

/** Play a round robin between built-in players and programs, or resume one. */
export function matchPlan(settings: MatchSettings, hasScreen = false): Result<SessionPlan> {
  const { resume, league, report, concurrency = defaultConcurrency() } = settings;
  const planned =
    league !== undefined
      ? leagueRun(league, settings)
      : resume === undefined
        ? newMatch(settings, settings.check ? 1 : undefined)
        : chooseJournal(resume === true ? 'last' : resume, 'match', (name) => loadMatch(name, settings));
  if (!planned.ok) return planned;
  const { requirePass } = settings;
  if (requirePass && !planned.value.rules.sprt)
    return usageFailure('--require-pass needs a test to pass: give --sprt, such as --sprt 0,20');
  let hasPassed = false;
  const reportPath = report === undefined ? OK : checkReportPath(report);
  if (!reportPath.ok) return reportPath;
  const { players, rules } = planned.value;
  const { game, from, variant, moveMs, clock } = rules;
  const startMs = settings.startTime ?? RUNNER_DEFAULTS.startMs;
  const terms = {
    setup: { game, from, variant },
    moveMs,
    clock,
    startMs,
    moveFlag: '--time',
    memory: settings.memory,
  };
  if (settings.check) return checkPlan(players, terms);
  return ok({
    title: `${GAMES[planned.value.rules.game].title} ${league === undefined ? 'match' : `league ${league}`}`,
    layout: 'many',
    checkOutcome: () =>
      requirePass && !hasPassed ? fail('the test did not pass, which --require-pass asks for') : OK,
    async open(session) {
      session.tournament.onFinal(({ duel }) => {
        hasPassed = duel?.verdict === 'H1';
      });
      session.memoryLimitMb = settings.memory;
      for (const warning of warningsAbout(planned.value, concurrency)) session.notices.add(warning);
      if (report !== undefined) writeReportAtEnd(session, report);
      // A duel cannot begin without one of its players, and a queue's programs are started by its workers.
      if (hasScreen && players.length > 2 && settings.queue === undefined)
        await askIfBotsFail(session, players, terms);
      const options: RunnerOptions = {
        ...planned.value,
        concurrency,
        startMs,
        paceMs: settings.pace,
        announce: (name) => openFeed(session, settings, name),
      };
      if (settings.queue === undefined) return runTournament(session, options);
      const queue = await (await import('../net/queue/match-queue.ts')).openQueue(
        session,
        settings.queue,
        options,
      );
      return queue.ok ? runTournament(session, { ...options, playRemotely: queue.value }) : queue;
    },
  });
}

function newMatch(settings: MatchSettings, minPlayers?: number): Result<PlayersAndRules> {
  const { game, sprt, openingPlies, maxPlies = RUNNER_DEFAULTS.maxPlies } = settings;
  if (!game) return usageFailure('a match needs a game and players, such as: match connect4 engine baseline');
  const players = parsePlayers(settings, game, { minPlayers });
  if (!players.ok) return players;
  if (sprt && players.value.length > 2)
    return usageFailure(`--sprt compares two players, but ${players.value.length} were given`);
  const start = openStart(settings, game);
  if (!start.ok) return start;
  const { from, position } = start.value;
  const file = openingsOf(settings, { game, maxPlies }, position);
  if (!file.ok) return file;
  const { openings } = file.value;
  const notices = [...(start.value.notices ?? []), ...(file.value.notices ?? [])];
  const unable = (from || openings) && players.value.find(({ kind }) => kind.openings === 'never');
  if (unable)
    return usageFailure(
      `${unable.name} cannot start from a position: the protocol of ${unable.player}: players begins every game on the empty board`,
    );
  const rules = {
    game,
    from,
    games:
      settings.games ?? (sprt ? RUNNER_DEFAULTS.sprtGames : RUNNER_DEFAULTS.games * (openings?.length ?? 1)),
    moveMs: settings.time,
    clock: settings.clock,
    seed: settings.seed ?? nextSeed(seededRandom()),
    openingPlies,
    maxPlies,
    sprt,
    openings,
  };
  return ok({ players: players.value, rules, notices });
}

function openingsOf(
  { openings: path }: MatchSettings,
  { game, maxPlies }: Pick<RunnerRules, 'game' | 'maxPlies'>,
  from: Position | undefined,
): Result<Partial<OpeningsFile>> {
  if (path === undefined) return ok({});
  return readOpenings(path, { game, from, maxPlies, maxCount: RUNNER_LIMITS.openings });
}

/** A league's first run sets its rules. Later ones may change only the players and the number of games. */
function leagueRun(name: string, settings: MatchSettings): Result<PlayersAndRules> {
  const opened = openLeague(name);
  if (!opened.ok) return opened;
  const league = opened.value;
  const games = settings.games ?? league.fields.at(-1)?.games;
  const kept = league.rules && { ...league.rules, games: games ?? league.rules.games };
  const unchanged = kept ? checkRules(settings, kept, 'league', league.path) : OK;
  if (!unchanged.ok) return unchanged;
  const planned = newMatch(
    { ...settings, game: settings.game ?? kept?.game, from: kept ? kept.from : settings.from },
    1,
  );
  if (!planned.ok) return planned;
  const { players, rules, notices } = planned.value;
  const anchor = builtInPlayer(ANCHOR.name, ANCHOR.player, rules.game);
  const others = players.filter(({ name, player }) => name !== ANCHOR.name || player !== ANCHOR.player);
  if (!anchor || others.length === 0 || others.some(({ name }) => name === ANCHOR.name))
    return usageFailure(`every league has the built-in ${ANCHOR.name}: give players with other names`);
  return ok({ players: [anchor, ...others], rules: kept ?? rules, notices, league });
}

function* warningsAbout(
  { players, rules, notices = [] }: PlayersAndRules,
  concurrency: number,
): Generator<string> {
  yield* notices;
  yield* concurrencyWarning(concurrency);
  for (const { name, kind } of players)
    if (rules.openingPlies && kind.openings === 'never')
      yield `the protocol of ${name} allows no opening, so --opening-plies does not apply to its games`;
}

/** A match has no server of its own, so the spectator feed is its address. */
async function openFeed(session: Session, settings: MatchSettings, tournament?: string): Promise<Result> {
  const { host = DEFAULT_HOST, watchPort = ANY_PORT } = settings;
  const port = await listenOn(feedServer(session), host, watchPort);
  if (!port.ok) return port;
  const url = httpAddress(host, port.value);
  const resume = (tournament ?? settings.league) && resumeCommand(MATCH, settings, tournament);
  session.status.update({ address: { port: port.value, url, watch: url, tournament, resume } });
  return OK;
}

/** Fails if the command gives other rules than those that a journal has kept. */
function checkRules(
  settings: MatchSettings,
  rules: RunnerRules,
  what: 'match' | 'league',
  path: string,
): Result {
  if (settings.game && settings.game !== rules.game)
    return usageFailure(`the ${what} in ${path} is of ${rules.game}, not ${settings.game}`);
  const start = openStart(settings, rules.game);
  if (!start.ok) return start;
  const { from, games, moveMs: time, clock, seed, openingPlies, maxPlies, sprt } = rules;
  const kept = { from, games, time, clock, seed, openingPlies, maxPlies, sprt };
  const file = openingsOf(
    settings,
    rules,
    from === undefined ? undefined : startOf({ game: rules.game, from }),
  );
  if (!file.ok) return file;
  if (file.value.openings && !isDeepStrictEqual(file.value.openings, rules.openings))
    return usageFailure(
      `this ${what} began with ${rules.openings ? 'other' : 'no'} openings: leave --openings out`,
    );
  // The size of the board is part of the start, but is told as the flag that sets it.
  const first = startOf(rules);
  const size = first instanceof SantoriniPosition ? first.size : undefined;
  const given = { ...settings, from: settings.from && (start.value.from ?? (from && 'the usual start')) };
  return checkUnchanged(MATCH, what, given, { size, ...kept });
}

/** The original command may be given again beside `--resume`, but it cannot change the players or the rules. */
function loadMatch(
  wanted: string,
  settings: MatchSettings,
): Result<PlayersAndRules & { saved: SavedRunnerTournament }> {
  const loaded = loadTournament(wanted, RUNNER_JOURNAL_SCHEMA);
  if (!loaded.ok) return loaded;
  const saved = loaded.value;
  const { rules } = saved;
  const unchanged = checkRules(settings, rules, 'match', saved.path);
  if (!unchanged.ok) return unchanged;
  const named = playersOf(saved, settings);
  // Older releases told programs of one name apart only by a number.
  const players =
    named.ok || saved.entrants.some(({ fingerprint }) => fingerprint)
      ? named
      : playersOf(saved, settings, 'numbers');
  return players.ok ? ok({ players: players.value, rules, saved }) : players;
}

/** The players in the journal's order. They need not be given again if all are built in. */
function playersOf(
  { entrants, rules }: SavedRunnerTournament,
  settings: GivenPlayers,
  naming?: 'numbers',
): Result<PlayerSpec[]> {
  const isGiven = settings.players.length > 0 || settings.roster !== undefined;
  const given = isGiven ? parsePlayers(settings, rules.game, { naming }) : undefined;
  if (given && !given.ok) return given;
  const players = entrants.flatMap(
    ({ name, player }) =>
      (given
        ? given.value.find((spec) => spec.name === name && spec.player === player)
        : builtInPlayer(name, player, rules.game)) ?? [],
  );
  if (players.length === entrants.length && (given?.value.length ?? 0) <= entrants.length) return ok(players);
  const list = entrants.map(({ name, player }) => `${name} (${player})`).join(', ');
  return usageFailure(
    `this match is between ${list}: give its game and these players again, since commands are never stored`,
  );
}
