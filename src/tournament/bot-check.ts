// Tries programs before an event, so that their faults are known while there is time to mend them.

import type { GameSetup } from '../games/games.ts';
import { SEATS } from '../games/rules.ts';
import { diagnosisLines } from '../match/causes.ts';
import { Session } from '../session/session.ts';
import type { BotCheck } from '../session/summaries.ts';
import type { PlayerSpec } from './competitor.ts';
import { usableCores } from './runner.ts';
import { type PlayerTimes, SinglePlayer } from './single-player.ts';

/** A check waits longer than the event would, to tell a slow bot from a broken one. */
const MIN_START_PATIENCE_MS = 30_000;
const MOVE_PATIENCE_MS = 10_000;
/** The time that is advised is this many times what was measured. */
const SAFETY_FACTOR = 1.5;

/** The terms of the event that the bots are tried for. */
export interface CheckTerms extends PlayerTimes {
  readonly setup: GameSetup;
  readonly startMs: number;
  /** The limit in MB. */
  readonly memory?: number;
  /** The flag that gives more time for a move, if the event has one. */
  readonly moveFlag?: string;
  /** The bots would get in each other's way. */
  readonly isOneAtATime?: boolean;
}

type Finding = Omit<BotCheck, 'type' | 'name'>;
type Owner = Pick<Session, 'lifetime'>;

const seconds = (ms: number): string => `${Number((ms / 1000).toFixed(1))} s`;
const advisedMs = (ms: number): number => Math.ceil((ms * SAFETY_FACTOR) / 1000) * 1000;

/** Plays each bot a short game from either seat. The checks come in the order of the players. */
export function checkBots(
  owner: Owner,
  players: readonly PlayerSpec[],
  terms: CheckTerms,
): Promise<BotCheck>[] {
  const startMs = Math.max(MIN_START_PATIENCE_MS, 2 * terms.startMs);
  return tryEach(owner, players, { ...terms, startMs }, async (player, name): Promise<Finding> => {
    const games = [];
    for (const seat of SEATS) {
      const game = await player.playTrial(terms.setup, seat, MOVE_PATIENCE_MS);
      if (!game.ok) return { status: 'broken', cause: game.reason };
      const { forfeit, detail } = game.value.result ?? {};
      const what = `${name} ${detail ?? 'forfeited'}`;
      if (forfeit?.seat === seat)
        return { status: 'broken', cause: [what, ...diagnosisLines(forfeit)].join('. ') };
      games.push(game.value);
    }
    const times = {
      startMs: Math.round(Math.max(...games.map(({ readyMs }) => readyMs))),
      worstMs: Math.round(Math.max(...games.map(({ worstMs }) => worstMs))),
    };
    const more = terms.moveFlag ? `: give ${terms.moveFlag} ${advisedMs(times.worstMs)}` : '';
    const lateness = terms.clock
      ? `ran out of its clock, with up to ${seconds(times.worstMs)} a move: give a longer --clock`
      : `took ${seconds(times.worstMs)} over a move, which would lose on time${more}`;
    const causes = [
      times.startMs > terms.startMs &&
        `${name} needs ${seconds(times.startMs)} to start, and gets ${seconds(terms.startMs)}: give --start-time ${advisedMs(times.startMs)}`,
      games.some(({ isLate }) => isLate) && `${name} ${lateness}`,
    ].filter(Boolean);
    return causes.length > 0
      ? { status: 'slow', ...times, cause: causes.join('. ') }
      : { status: 'ready', ...times };
  });
}

/** Only starts each bot, within the event's own time. */
export const checkStarts = (owner: Owner, players: readonly PlayerSpec[], terms: CheckTerms) =>
  tryEach(owner, players, terms, async (player) => {
    const seated = await player.takeSeat(player.newMatch(terms.setup, 'first'));
    return seated.ok ? { status: 'ready' } : { status: 'broken', cause: seated.reason };
  });

/** Each bot has a session of its own, which keeps no records, and is closed as soon as the bot has been tried. */
function tryEach(
  { lifetime }: Owner,
  players: readonly PlayerSpec[],
  terms: CheckTerms,
  attempt: (player: SinglePlayer, name: string) => Promise<Finding>,
): Promise<BotCheck>[] {
  const open = new Set<Session>();
  lifetime.onClose(() => Promise.all([...open].map((session) => session.close())));
  const tryOne = async (spec: PlayerSpec): Promise<BotCheck> => {
    const session = new Session({ title: 'Check', layout: 'single' });
    session.memoryLimitMb = terms.memory;
    open.add(session);
    const finding = lifetime.isClosed
      ? undefined
      : await attempt(new SinglePlayer(session, spec, terms.setup.game, terms), spec.name);
    await session.close();
    open.delete(session);
    // A bot that was stopped with the command has shown nothing.
    return finding && !lifetime.isClosed
      ? { type: 'bot', name: spec.name, ...finding }
      : new Promise(() => {});
  };

  let free = terms.isOneAtATime ? 1 : Math.max(2, usableCores());
  const waiting: (() => void)[] = [];
  return players.map(async (spec) => {
    if (free-- <= 0) await new Promise<void>((resolve) => waiting.push(resolve));
    const check = await tryOne(spec);
    free++;
    waiting.shift()?.();
    return check;
  });
}
