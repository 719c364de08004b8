import { readRoster, withoutKind } from '../bots/roster.ts';
import { OK, ok, type Result, usageFailure } from '../common/result.ts';
import { nextSeed, seededRandom } from '../engines/random.ts';
import { SIZE } from '../games/santorini/notation.ts';
import { placementPlies } from '../games/santorini/santorini.ts';
import { tcpBotKind } from '../santorini/host/bot-launcher.ts';
import { hostTournament } from '../santorini/host/host.ts';
import { HOST_JOURNAL_SCHEMA, type SavedHostTournament } from '../santorini/host/journal-schema.ts';
import { type BotCommand, newBots, resumedBots } from '../santorini/host/launched-bots.ts';
import { houseEntrants } from '../santorini/host/participant.ts';
import {
  DEFAULT_MOVE_MS,
  DEFAULT_START_MS,
  type HostRules,
  type HouseKind,
  MAX_PLAYERS,
} from '../santorini/settings.ts';
import { loadTournament } from '../tournament/journal.ts';
import { chooseJournal } from '../tournament/resume.ts';
import { stillIn } from '../tournament/schedule.ts';
import { announce } from './announce.ts';
import { checkPlan, playerOfKind } from './check-bots.ts';
import { modeOf } from './commands/shared-flags.ts';
import { SANTORINI_HOST } from './commands/tournaments.ts';
import { checkUnchanged, resumeCommand, type ValuesOf } from './declaration.ts';
import type { SessionPlan } from './plan.ts';
import { checkReportPath, writeReportAtEnd } from './report.ts';

type HostSettings = ValuesOf<typeof SANTORINI_HOST> & {
  /** There is no screen, so nobody is there to start the tournament. */
  readonly isUnattended?: boolean;
};

/** Without this limit, one lost bot would hold an unattended, resumed tournament for ever. */
const UNATTENDED_WAIT_MS = 60_000;

/** Host a round robin for bots that connect over TCP, or resume one. */
export function santoriniHostPlan(given: HostSettings): Result<SessionPlan> {
  const listed =
    given.roster === undefined ? ok([]) : readRoster(given.roster, (bot) => ok(withoutKind(bot, 'tcp')));
  if (!listed.ok) return listed;
  const settings = { ...given, bot: [...listed.value, ...(given.bot ?? [])] };
  const loaded =
    settings.resume === undefined
      ? ok(undefined)
      : chooseJournal(settings.resume, 'host', (name) => loadForResume(name, settings));
  if (!loaded.ok) return loaded;
  const saved = loaded.value?.saved;
  const house = saved ? houseOf(saved) : (settings.house ?? []);
  const { bot: commands, takeOver, report, isUnattended } = settings;
  const bots = loaded.value ? ok(loaded.value.players) : newBots(commands, houseEntrants(house));
  if (!bots.ok) return bots;
  const rules = rulesOf(settings, saved?.rules);
  const checked = checkSettings(settings, rules, house.length + commands.length);
  if (!checked.ok) return checked;
  if (settings.check) return checkHostsBots(bots.value, settings, rules);
  const needsStartRule = isUnattended && settings.wait === undefined;
  const startsWithBots =
    commands.length > 0 && house.length + commands.length >= 2 && settings.wait === undefined;
  const defaultPlayers =
    (needsStartRule || startsWithBots) && !saved && !settings.players
      ? Math.max(2, house.length + commands.length)
      : undefined;
  const mode = modeOf(settings);
  return ok({
    title: 'Santorini tournament',
    layout: 'many',
    awaitsPerson: mode ? mode !== 'auto' : house.includes('human'),
    async open(session) {
      session.memoryLimitMb = settings.memory;
      if (defaultPlayers && !startsWithBots)
        session.notices.add(
          `with no key to start by, it starts at ${defaultPlayers} players: --players sets the number`,
        );
      const missing = saved && missingBotsNotice(saved, bots.value);
      if (missing) session.notices.add(missing);
      if (report !== undefined) writeReportAtEnd(session, report);
      return hostTournament(session, {
        host: settings.host,
        port: settings.port,
        rules,
        expected: settings.players ?? defaultPlayers,
        waitMs: needsStartRule && saved ? UNATTENDED_WAIT_MS : settings.wait,
        nameMs: settings.nameTime,
        seed: settings.seed,
        paceMs: settings.pace,
        graceMs: settings.grace,
        startMs: settings.startTime,
        bots: bots.value,
        takeOver,
        isUnattended,
        canChangeField: !isUnattended,
        house,
        saved,
        mode: mode ?? 'manual',
        announce(address) {
          const { tournament, port } = address;
          const resume = tournament && resumeCommand(SANTORINI_HOST, { ...given, port }, tournament);
          return announce(session, settings, { ...address, resume });
        },
      });
    },
  });
}

/** A command that cannot be told a port connects to the host's own, so those bots must take turns. */
function checkHostsBots(
  bots: readonly BotCommand[],
  settings: HostSettings,
  { variant, moveMs }: HostRules,
): Result<SessionPlan> {
  const takesPort = ({ command }: BotCommand) => command.includes('{port}');
  const players = bots.map((bot) =>
    playerOfKind('tcp', tcpBotKind(takesPort(bot) ? 0 : settings.port), { ...bot.program.options, ...bot }),
  );
  return checkPlan(players, {
    setup: { game: 'santorini', variant },
    moveMs,
    startMs: settings.startTime ?? DEFAULT_START_MS,
    moveFlag: '--move-time',
    memory: settings.memory,
    isOneAtATime: !bots.every(takesPort),
  });
}

function checkSettings(
  settings: HostSettings,
  { variant, opening, maxTurns }: HostRules,
  ownPlayers: number,
): Result {
  const { players = MAX_PLAYERS, bot, takeOver, isUnattended, report } = settings;
  if (ownPlayers > players)
    return usageFailure(
      `${bot?.length ? '--house and --bot name' : '--house names'} ${ownPlayers} players, but --players leaves room for ${players}`,
    );
  if (takeOver !== undefined && isUnattended)
    return usageFailure('--take-over needs a person at a terminal: leave out --plain and --json');
  if (opening && maxTurns && opening.plies >= placementPlies(variant?.size) + maxTurns)
    return usageFailure(
      `--opening-plies ${opening.plies} leaves no move to make within --max-turns ${maxTurns}`,
    );
  return report === undefined ? OK : checkReportPath(report);
}

const houseOf = ({ entrants }: SavedHostTournament): HouseKind[] =>
  entrants.flatMap(({ house }) => house ?? []);

function rulesOf(settings: HostSettings, saved?: HostRules): HostRules {
  const { openingPlies: plies, seed = nextSeed(seededRandom()) } = settings;
  return {
    games: settings.games ?? saved?.games ?? 1,
    moveMs: settings.moveTime ?? saved?.moveMs ?? DEFAULT_MOVE_MS,
    personMs: settings.personTime ?? saved?.personMs,
    opening: saved?.opening ?? (plies ? { plies, seed } : undefined),
    variant: saved?.variant ?? (settings.size === 5 ? { size: 5 } : undefined),
    stuck: settings.stuck ?? saved?.stuck ?? 'lose',
    maxTurns: settings.maxTurns ?? saved?.maxTurns,
    thinkMs: settings.time ?? saved?.thinkMs,
  };
}

/** The original flags may be given again beside `--resume`, but they cannot change the players or the rules. */
function loadForResume(
  wanted: string,
  settings: HostSettings,
): Result<{ saved: SavedHostTournament; players: BotCommand[] }> {
  const loaded = loadTournament(wanted, HOST_JOURNAL_SCHEMA);
  if (!loaded.ok) return loaded;
  const saved = loaded.value;
  const unchanged = checkUnchanged(SANTORINI_HOST, 'tournament', settings, {
    players: saved.entrants.filter(({ isLate }) => !isLate).length,
    house: houseOf(saved),
    games: saved.rules.games,
    openingPlies: saved.rules.opening?.plies ?? 0,
    size: saved.rules.variant?.size ?? SIZE,
    stuck: saved.rules.stuck,
    maxTurns: saved.rules.maxTurns,
  });
  if (!unchanged.ok) return unchanged;
  const bots = resumedBots(settings.bot ?? [], saved.entrants);
  return bots.ok ? ok({ saved, players: bots.value }) : bots;
}

/** A bot that the host used to run will not come back by itself, so the lobby would wait for it in silence. */
function missingBotsNotice(
  { entrants, table, rules }: SavedHostTournament,
  bots: readonly BotCommand[],
): string | undefined {
  const gamesEach = (stillIn(entrants).length - 1) * rules.games;
  const missing = entrants.filter(
    ({ name, commandHash, isWithdrawn }, id) =>
      commandHash && !isWithdrawn && table.gamesOf(id) < gamesEach && !bots.some((bot) => bot.name === name),
  );
  if (missing.length === 0) return undefined;
  const names = missing.map(({ name }) => name).join(', ');
  return `waiting for ${names}, which the host used to start: give each --bot again, since commands are never stored`;
}
