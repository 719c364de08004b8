import { OK, ok, type Result, usageFailure } from '../../common/result.ts';
import { pick, type Random } from '../../engines/random.ts';
import type { Seat } from '../../games/rules.ts';
import type { TimeControl } from '../../match/clock.ts';
import { type BattleCase, casesOf, unknownCaseReason } from './cases.ts';
import { type BattleSeatOptions, type BattleSession, joinBattle } from './client/battle-client.ts';
import type { ArenaGame } from './names.ts';
import { GAME_PROTOCOLS } from './protocol.ts';

const CHEAT_PROBABILITY = 1 / 3;
const RELAXED_CLOCK: TimeControl = { startMs: 300_000, incrementMs: 10_000 };

/** Which battle a person wants to play. Whatever is left out is chosen at random. */
export interface BattleChoice {
  readonly game: ArenaGame;
  readonly case?: string;
  readonly vs?: 'baseline' | 'advanced' | 'any';
  /** Our seat. */
  readonly seat?: Seat;
  /** Default: the contest's. */
  readonly clock?: BattleClock;
}

export type BattleClock = TimeControl | 'contest' | 'relaxed' | 'off';

export function timeControlOf({ game, clock = 'contest' }: BattleChoice): TimeControl | 'off' {
  return clock === 'contest' ? GAME_PROTOCOLS[game].clock : clock === 'relaxed' ? RELAXED_CLOCK : clock;
}

function chooseCase(
  { game, case: name, vs = 'any', seat }: BattleChoice,
  random: Random,
): Result<BattleCase> {
  const named = casesOf(game, name);
  if (named.length === 0) return usageFailure(unknownCaseReason(game));
  const matching = named.filter((each) => each.seat !== seat && (vs === 'any' || each.kind === vs));
  if (matching.length === 0)
    return usageFailure(`${name} does not go with that --seat or --vs: leave them out`);
  const shouldCheat = random() < CHEAT_PROBABILITY;
  const candidates = matching.filter(({ kind }) => (kind === 'cheat') === shouldCheat);
  return ok(pick(candidates.length > 0 ? candidates : matching, random));
}

/** Starts an embedded Arena and plays one battle on it, over HTTP. The case is revealed only at the end. */
export async function playBattle(
  session: BattleSession,
  choice: BattleChoice,
  options: BattleSeatOptions,
): Promise<Result> {
  const clock = timeControlOf(choice);
  // `arena join` loads this file too, and would start 50 ms later with the HTTP server.
  const { startSessionArena } = await import('./server/arena.ts');
  // The Arena is this player's alone, so only the clock that they see may end the battle.
  const arena = await startSessionArena(session, {
    seed: options.seed,
    clock,
    startDeadlineMs: Number.POSITIVE_INFINITY,
  });
  if (!arena.ok) return arena;
  const { battles, url } = arena.value;
  const chosen = chooseCase(choice, battles.random);
  if (!chosen.ok) return chosen;
  const battle = battles.create(chosen.value);
  if (!battle.ok) return battle;
  const { id, battleCase, scored } = battle.value;
  const { name, description, points } = battleCase;
  void Promise.all([scored, session.lifetime.over]).then(([{ score }]) =>
    session.notices.add(`${score} of ${points} points in ${name}, where the Arena ${description}`),
  );
  const address = { arena: url, game: choice.game, id };
  const joined = await joinBattle(session, address, { ...options, clock, label: 'Arena battle' });
  if (!joined.ok) return joined;
  void scored.then(({ score }) => joined.value.match.setPoints({ score, max: points }));
  return OK;
}
