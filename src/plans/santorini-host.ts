import type { NamedCommand } from '../bots/command.ts';
import { OK, ok, type Result, usageFailure } from '../common/result.ts';
import { nextSeed, seededRandom } from '../engines/random.ts';
import { PLACEMENT_PLIES } from '../games/santorini/santorini.ts';
import type { Mode } from '../match/seat-controller.ts';
import { hostTournament } from '../santorini/host/host.ts';
import { HOST_JOURNAL_SCHEMA, type SavedHostTournament } from '../santorini/host/journal-schema.ts';
import { newBots, resumedBots } from '../santorini/host/launched-bots.ts';
import { houseEntrants } from '../santorini/host/participant.ts';
import { DEFAULT_MOVE_MS, type HostRules, type HouseKind, MAX_PLAYERS } from '../santorini/settings.ts';
import { loadTournament } from '../tournament/journal.ts';
import { checkReportPath, writeReportAtEnd } from '../tournament/report.ts';
import { announce } from './announce.ts';
import { hostResumeCommand, missingBotsNotice } from './host-resume.ts';
import type { ServerSettings, SessionPlan } from './plan.ts';
import { checkUnchanged } from './resume-flags.ts';

/** Named as the flags of `santorini host` are. */
export interface HostSettings extends ServerSettings {
  readonly players?: number;
  readonly house?: readonly HouseKind[];
  /** The bots that the host runs itself. */
  readonly bot?: readonly NamedCommand[];
  readonly startTime?: number;
  readonly takeOver?: string;
  readonly games?: number;
  readonly openingPlies?: number;
  readonly personTime?: number;
  readonly pace?: number;
  readonly grace?: number;
  readonly report?: string;
  readonly moveTime?: number;
  readonly nameTime?: number;
  readonly wait?: number;
  readonly stuck?: HostRules['stuck'];
  readonly maxTurns?: number;
  readonly resume?: string;
  readonly time?: number;
  readonly seed?: number;
  /** The mode that a person's house seat starts in. Default: manual. */
  readonly mode?: Mode;
  /** There is no screen, so nobody is there to start the tournament. */
  readonly isUnattended?: boolean;
}

export interface HostPlan extends SessionPlan {
  /** Whether one of the house players is a person. */
  readonly hasPerson: boolean;
}

/** Without this limit, one lost bot would hold an unattended, resumed tournament for ever. */
const UNATTENDED_WAIT_MS = 60_000;

/** Host a round robin for bots that connect over TCP, or resume one. */
export function santoriniHostPlan(settings: HostSettings): Result<HostPlan> {
  const loaded = settings.resume === undefined ? ok(undefined) : loadForResume(settings.resume, settings);
  if (!loaded.ok) return loaded;
  const saved = loaded.value;
  const house = saved ? houseOf(saved) : (settings.house ?? []);
  const { bot: commands = [], takeOver, report, isUnattended } = settings;
  const bots = saved ? resumedBots(commands, saved.entrants) : newBots(commands, houseEntrants(house));
  if (!bots.ok) return bots;
  const rules = rulesOf(settings, saved?.rules);
  const checked = checkSettings(settings, rules, house.length + commands.length);
  if (!checked.ok) return checked;
  const needsStartRule = isUnattended && settings.wait === undefined;
  const startsWithBots =
    commands.length > 0 && house.length + commands.length >= 2 && settings.wait === undefined;
  const defaultPlayers =
    (needsStartRule || startsWithBots) && !saved && !settings.players
      ? Math.max(2, house.length + commands.length)
      : undefined;
  return ok({
    title: 'Santorini tournament',
    layout: 'many',
    hasPerson: house.includes('human'),
    async open(session) {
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
        house,
        saved,
        mode: settings.mode ?? 'manual',
        announce(address) {
          const resume = address.tournament && hostResumeCommand(settings, address.tournament, address.port);
          return announce(session, settings, { ...address, resume });
        },
      });
    },
  });
}

function checkSettings(settings: HostSettings, { opening, maxTurns }: HostRules, ownPlayers: number): Result {
  const { players = MAX_PLAYERS, bot, takeOver, isUnattended, report } = settings;
  if (ownPlayers > players)
    return usageFailure(
      `${bot?.length ? '--house and --bot name' : '--house names'} ${ownPlayers} players, but --players leaves room for ${players}`,
    );
  if (takeOver !== undefined && isUnattended)
    return usageFailure('--take-over needs a person at a terminal: leave out --plain and --json');
  if (opening && maxTurns && opening.plies >= PLACEMENT_PLIES + maxTurns)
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
    stuck: settings.stuck ?? saved?.stuck ?? 'lose',
    maxTurns: settings.maxTurns ?? saved?.maxTurns,
    thinkMs: settings.time ?? saved?.thinkMs,
  };
}

/** The original flags may be given again beside `--resume`, but they cannot change the players or the rules. */
function loadForResume(wanted: string, settings: HostSettings): Result<SavedHostTournament> {
  const loaded = loadTournament(wanted, HOST_JOURNAL_SCHEMA);
  if (!loaded.ok) return loaded;
  const saved = loaded.value;
  const unchanged = checkUnchanged('tournament', [
    ['--players', settings.players, saved.entrants.length],
    ['--house', settings.house?.join(), houseOf(saved).join()],
    ['--games', settings.games, saved.rules.games],
    ['--opening-plies', settings.openingPlies, saved.rules.opening?.plies ?? 0],
    ['--stuck', settings.stuck, saved.rules.stuck],
    ['--max-turns', settings.maxTurns, saved.rules.maxTurns],
  ]);
  return unchanged.ok ? loaded : unchanged;
}
