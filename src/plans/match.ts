import { OK, ok, type Result, usageFailure } from '../common/result.ts';
import { nextSeed, seededRandom } from '../engines/random.ts';
import { GAMES } from '../games/games.ts';
import type { GameId } from '../games/rules.ts';
import { httpAddress, listenOn } from '../net/addresses.ts';
import { feedServer } from '../net/feed/server.ts';
import type { Session } from '../session/session.ts';
import { checkReportPath, writeReportAtEnd } from '../tournament/report.ts';
import { defaultConcurrency, usableCores } from '../tournament/runner/concurrency.ts';
import { runMatch } from '../tournament/runner/run-match.ts';
import { MATCH_DEFAULTS } from '../tournament/runner/settings.ts';
import type { SprtHypotheses } from '../tournament/statistics.ts';
import { ANY_PORT, DEFAULT_HOST } from './defaults.ts';
import { parsePlayers } from './match-players.ts';
import { matchResumeCommand, type PlayersAndRules, resumedMatch } from './match-resume.ts';
import type { SessionPlan } from './plan.ts';

/** Named as the arguments and flags of `match` are. */
export interface MatchSettings {
  /** It may be left out with `resume`. */
  readonly game?: GameId;
  /** Each is `[NAME=]KIND[:ARGUMENT]`. */
  readonly players: readonly string[];
  readonly games?: number;
  readonly time?: number;
  readonly startTime?: number;
  readonly concurrency?: number;
  readonly openingPlies?: number;
  readonly maxPlies?: number;
  readonly seed?: number;
  readonly sprt?: SprtHypotheses;
  readonly resume?: string;
  readonly report?: string;
  readonly host?: string;
  readonly watchPort?: number;
}

/** Play a round robin between built-in players and programs, or resume one. */
export function matchPlan(settings: MatchSettings): Result<SessionPlan> {
  const { resume, report, concurrency = defaultConcurrency(), startTime = MATCH_DEFAULTS.startMs } = settings;
  const planned = resume === undefined ? newMatch(settings) : resumedMatch(resume, settings);
  if (!planned.ok) return planned;
  const reportPath = report === undefined ? OK : checkReportPath(report);
  if (!reportPath.ok) return reportPath;
  return ok({
    title: `${GAMES[planned.value.rules.game].title} match`,
    layout: 'many',
    open(session) {
      for (const warning of warningsAbout(planned.value, concurrency)) session.notices.add(warning);
      if (report !== undefined) writeReportAtEnd(session, report);
      return runMatch(session, {
        ...planned.value,
        concurrency,
        startMs: startTime,
        announce: (name) => openFeed(session, settings, name),
      });
    },
  });
}

function newMatch(settings: MatchSettings): Result<PlayersAndRules> {
  const { game, sprt, openingPlies, maxPlies = MATCH_DEFAULTS.maxPlies } = settings;
  if (!game) return usageFailure('a match needs a game and players, such as: match connect4 engine baseline');
  const players = parsePlayers(settings.players, game);
  if (!players.ok) return players;
  if (sprt && players.value.length > 2)
    return usageFailure(`--sprt compares two players, but ${players.value.length} were given`);
  const rules = {
    game,
    games: settings.games ?? (sprt ? MATCH_DEFAULTS.sprtGames : MATCH_DEFAULTS.games),
    moveMs: settings.time,
    seed: settings.seed ?? nextSeed(seededRandom()),
    openingPlies,
    maxPlies,
    sprt,
  };
  return ok({ players: players.value, rules });
}

function* warningsAbout({ players, rules }: PlayersAndRules, concurrency: number): Generator<string> {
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
  const resume = tournament && matchResumeCommand(settings, tournament);
  session.status.update({ address: { port: port.value, url, watch: url, tournament, resume } });
  return OK;
}
