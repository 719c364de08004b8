import { ok, type Result, usageFailure } from '../common/result.ts';
import type { Mode } from '../match/seat-controller.ts';
import { hostTournament } from '../santorini/host/host.ts';
import { HOST_JOURNAL_SCHEMA, type SavedHostTournament } from '../santorini/host/journal-schema.ts';
import { DEFAULT_MOVE_MS, type HostRules, type HouseKind, MAX_PLAYERS } from '../santorini/settings.ts';
import { loadTournament } from '../tournament/resume.ts';
import { announce } from './announce.ts';
import type { ServerSettings, SessionPlan } from './plan.ts';

/** Named as the flags of `santorini host` are. */
export interface HostSettings extends ServerSettings {
  readonly players?: number;
  readonly house?: readonly HouseKind[];
  readonly games?: number;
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
  const places = settings.players ?? MAX_PLAYERS;
  if (house.length > places)
    return usageFailure(`--house names ${house.length} players, but --players leaves room for ${places}`);
  const needsStartRule = settings.isUnattended && settings.wait === undefined;
  const defaultPlayers =
    needsStartRule && !saved && !settings.players ? Math.max(2, house.length) : undefined;
  return ok({
    title: 'Santorini tournament',
    layout: 'many',
    hasPerson: house.includes('human'),
    async open(session) {
      if (defaultPlayers)
        session.notices.add(
          `with no key to start by, it starts at ${defaultPlayers} players: --players sets the number`,
        );
      return hostTournament(session, {
        host: settings.host,
        port: settings.port,
        rules: rulesOf(settings, saved?.rules),
        expected: settings.players ?? defaultPlayers,
        waitMs: needsStartRule && saved ? UNATTENDED_WAIT_MS : settings.wait,
        nameMs: settings.nameTime,
        seed: settings.seed,
        house,
        saved,
        mode: settings.mode ?? 'manual',
        announce: (address) => announce(session, settings, address),
      });
    },
  });
}

const houseOf = ({ entrants }: SavedHostTournament): HouseKind[] =>
  entrants.flatMap(({ house }) => house ?? []);

function rulesOf(settings: HostSettings, saved?: HostRules): HostRules {
  return {
    games: settings.games ?? saved?.games ?? 1,
    moveMs: settings.moveTime ?? saved?.moveMs ?? DEFAULT_MOVE_MS,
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
  const fixed = [
    ['--players', settings.players, saved.entrants.length],
    ['--house', settings.house?.join(), houseOf(saved).join()],
    ['--games', settings.games, saved.rules.games],
    ['--stuck', settings.stuck, saved.rules.stuck],
    ['--max-turns', settings.maxTurns, saved.rules.maxTurns],
  ] as const;
  for (const [flag, given, kept] of fixed) {
    if (given !== undefined && given !== kept)
      return usageFailure(
        `this tournament began with ${kept ? `${flag} ${kept}` : `no ${flag}`}: leave ${flag} out`,
      );
  }
  return loaded;
}
