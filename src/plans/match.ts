import { OK, ok, type Result, usageFailure } from '../common/result.ts';
import { nextSeed, seededRandom } from '../engines/random.ts';
import { GAMES } from '../games/games.ts';
import { httpAddress, listenOn } from '../net/addresses.ts';
import { feedServer } from '../net/feed/server.ts';
import type { Session } from '../session/session.ts';
import type { PlayerSpec } from '../tournament/competitor.ts';
import { loadTournament } from '../tournament/journal.ts';
import { RUNNER_JOURNAL_SCHEMA } from '../tournament/journal-format.ts';
import { chooseJournal } from '../tournament/resume.ts';
import {
  defaultConcurrency,
  type RunnerOptions,
  runTournament,
  type SavedRunnerTournament,
  usableCores,
} from '../tournament/runner.ts';
import { RUNNER_DEFAULTS } from '../tournament/settings.ts';
import { MATCH } from './commands/tournaments.ts';
import { checkUnchanged, resumeCommand, type ValuesOf } from './declaration.ts';
import { openStart } from './given-game.ts';
import { ANY_PORT, DEFAULT_HOST } from './inputs.ts';
import { builtInPlayer, type GivenPlayers, parsePlayers } from './match-players.ts';
import type { SessionPlan } from './plan.ts';
import { checkReportPath, writeReportAtEnd } from './report.ts';

type MatchSettings = ValuesOf<typeof MATCH>;

type PlayersAndRules = Pick<RunnerOptions, 'players' | 'rules' | 'saved'> & {
  readonly notices?: readonly string[];
};

/** Play a round robin between built-in players and programs, or resume one. */
export function matchPlan(settings: MatchSettings): Result<SessionPlan> {
  const { resume, report, concurrency = defaultConcurrency() } = settings;
  const planned =
    resume === undefined
      ? newMatch(settings)
      : chooseJournal(resume === true ? 'last' : resume, 'match', (name) => loadMatch(name, settings));
  if (!planned.ok) return planned;
  const reportPath = report === undefined ? OK : checkReportPath(report);
  if (!reportPath.ok) return reportPath;
  return ok({
    title: `${GAMES[planned.value.rules.game].title} match`,
    layout: 'many',
    open(session) {
      for (const warning of warningsAbout(planned.value, concurrency)) session.notices.add(warning);
      if (report !== undefined) writeReportAtEnd(session, report);
      return runTournament(session, {
        ...planned.value,
        concurrency,
        startMs: settings.startTime ?? RUNNER_DEFAULTS.startMs,
        announce: (name) => openFeed(session, settings, name),
      });
    },
  });
}

function newMatch(settings: MatchSettings): Result<PlayersAndRules> {
  const { game, sprt, openingPlies, maxPlies = RUNNER_DEFAULTS.maxPlies } = settings;
  if (!game) return usageFailure('a match needs a game and players, such as: match connect4 engine baseline');
  const players = parsePlayers(settings, game);
  if (!players.ok) return players;
  if (sprt && players.value.length > 2)
    return usageFailure(`--sprt compares two players, but ${players.value.length} were given`);
  const start = openStart(settings, game);
  if (!start.ok) return start;
  const { from, notices } = start.value;
  const unable = from && players.value.find(({ kind }) => kind.openings === 'never');
  if (unable)
    return usageFailure(
      `${unable.name} cannot start from a position: the protocol of ${unable.player}: players begins every game on the empty board`,
    );
  const rules = {
    game,
    from,
    games: settings.games ?? (sprt ? RUNNER_DEFAULTS.sprtGames : RUNNER_DEFAULTS.games),
    moveMs: settings.time,
    seed: settings.seed ?? nextSeed(seededRandom()),
    openingPlies,
    maxPlies,
    sprt,
  };
  return ok({ players: players.value, rules, notices });
}

function* warningsAbout(
  { players, rules, notices = [] }: PlayersAndRules,
  concurrency: number,
): Generator<string> {
  yield* notices;
  const cores = usableCores();
  if (concurrency > cores)
    yield `--concurrency ${concurrency} is more than this machine's ${cores} cores, so players may not get their full time`;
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
  const resume = tournament && resumeCommand(MATCH, settings, tournament);
  session.status.update({ address: { port: port.value, url, watch: url, tournament, resume } });
  return OK;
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
  if (settings.game && settings.game !== rules.game)
    return usageFailure(`the match in ${saved.path} is of ${rules.game}, not ${settings.game}`);
  const start = openStart(settings, rules.game);
  if (!start.ok) return start;
  const { from, games, moveMs: time, seed, openingPlies, maxPlies, sprt } = rules;
  const kept = { from, games, time, seed, openingPlies, maxPlies, sprt };
  const unchanged = checkUnchanged(MATCH, 'match', { ...settings, from: start.value.from }, kept);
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
