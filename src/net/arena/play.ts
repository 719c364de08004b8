import { Wait } from '../../common/deadline.ts';
import { OK, ok, type Result, usageFailure } from '../../common/result.ts';
import { pick, type Random } from '../../engines/random.ts';
import type { Seat } from '../../games/rules.ts';
import type { TimeControl } from '../../match/clock.ts';
import type { Mode } from '../../match/seat-controller.ts';
import type { BattleScore } from '../../session/summaries.ts';
import { type BattleCase, casesOf, unknownCaseReason } from './cases.ts';
import { type BattleSeatOptions, type BattleSession, joinBattle } from './client/battle-client.ts';
import type { ArenaGame } from './names.ts';
import { GAME_PROTOCOLS } from './protocol.ts';

const CHEAT_PROBABILITY = 1 / 3;
const RELAXED_CLOCK: TimeControl = { startMs: 300_000, incrementMs: 10_000 };

/** How long the Arena takes over a turn where cheats must be spotted. It is longer than any of its searches. */
const spotPace = (): number => 500 + 400 * Math.random();

/** Which battle a person wants to play. Whatever is left out is chosen at random. */
export interface BattleChoice {
  readonly game: ArenaGame;
  readonly case?: string;
  readonly vs?: 'baseline' | 'advanced' | 'any';
  /** Our seat. */
  readonly seat?: Seat;
  /** Default: the contest's. */
  readonly clock?: BattleClock;
  /** The person must spot a cheat for themselves. */
  readonly spot?: boolean;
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

/** A battle that a person has played to its end. */
interface PlayedBattle extends Pick<BattleScore, 'score' | 'why'> {
  readonly isHelped: boolean;
  /** The mode that their seat was left in. */
  readonly mode: Mode;
}

/** An embedded Arena that is one player's alone. */
export interface PrivateArena {
  readonly choice: BattleChoice;
  readonly random: Random;
  /** Resolves once the battle has started. If it breaks off, the session fails and `ended` never resolves. */
  play(battleCase: BattleCase, mode?: Mode): Promise<Result<{ id: string; ended: Promise<PlayedBattle> }>>;
}

/** Starts an embedded Arena, whose battles are played over HTTP. A case is revealed only at its end. */
export async function openPrivateArena(
  session: BattleSession,
  choice: BattleChoice,
  options: BattleSeatOptions,
): Promise<Result<PrivateArena>> {
  const clock = timeControlOf(choice);
  // `arena join` loads this file too, and would start 50 ms later with the HTTP server.
  const { startSessionArena } = await import('./server/arena.ts');
  // Only the clock that the player sees may end a battle.
  const arena = await startSessionArena(session, {
    seed: options.seed,
    clock,
    startDeadlineMs: Number.POSITIVE_INFINITY,
  });
  if (!arena.ok) return arena;
  const { battles, url } = arena.value;

  const play: PrivateArena['play'] = async (battleCase, mode = options.mode) => {
    const battle = battles.create(battleCase);
    if (!battle.ok) return battle;
    const { id, scored } = battle.value;
    if (choice.spot && mode !== 'auto') battle.value.pace = spotPace;
    const over = new Wait();
    const joined = await joinBattle(
      session,
      { arena: url, game: choice.game, id },
      { ...options, mode, clock, label: 'Arena battle', hidesCheats: choice.spot },
      (failure) => (failure ? session.lifetime.end(failure) : over.end()),
    );
    if (!joined.ok) return joined;
    const { match } = joined.value;
    const [seat] = session.seats.of(match);
    void scored.then(({ score }) => match.setPoints({ score, max: battleCase.points }));
    const ended = Promise.all([scored, over.over]).then(([{ score, why }]) => ({
      score,
      why,
      isHelped: mode !== 'manual' || match.help.length > 0,
      mode: seat?.mode ?? mode,
    }));
    return ok({ id, ended });
  };
  return ok({ choice, random: battles.random, play });
}

/** Plays one battle on an embedded Arena, and ends the session with it. */
export async function playBattle(
  session: BattleSession,
  choice: BattleChoice,
  options: BattleSeatOptions,
): Promise<Result> {
  const arena = await openPrivateArena(session, choice, options);
  if (!arena.ok) return arena;
  const chosen = chooseCase(choice, arena.value.random);
  if (!chosen.ok) return chosen;
  const started = await arena.value.play(chosen.value);
  if (!started.ok) return started;
  const { name, description, points } = chosen.value;
  void started.value.ended.then(({ score }) => {
    session.lifetime.end();
    session.notices.add(`${score} of ${points} points in ${name}, where the Arena ${description}`);
  });
  return OK;
}
