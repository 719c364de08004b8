import { UsageError } from '../../common/errors.ts';
import { pick, type Random } from '../../engines/random.ts';
import type { Seat } from '../../games/rules.ts';
import type { Session } from '../../session/session.ts';
import { type Case, casesOf, noSuchCase } from './cases.ts';
import { joinBattle, type PlayerOptions } from './client/join.ts';
import type { ArenaGame } from './names.ts';
import { startArena } from './server/arena.ts';

const CHEATING_SHARE = 1 / 3;

export interface Wish {
  readonly game: ArenaGame;
  readonly case?: string;
  readonly vs?: 'baseline' | 'advanced' | 'any';
  /** Our seat. */
  readonly seat?: Seat;
}

function drawCase({ game, case: name, vs = 'any', seat }: Wish, random: Random): Case {
  const named = casesOf(game, name);
  if (named.length === 0) throw new UsageError(noSuchCase(game));
  const fitting = named.filter((each) => each.seat !== seat && (vs === 'any' || each.kind === vs));
  if (fitting.length === 0)
    throw new UsageError(`${name} does not go with that --seat or --vs: leave them out`);
  const cheats = random() < CHEATING_SHARE;
  const drawn = fitting.filter(({ kind }) => (kind === 'cheat') === cheats);
  return pick(drawn.length > 0 ? drawn : fitting, random);
}

/** One battle on an Arena of our own, over HTTP like any other. Its case is told only at the end. */
export async function playBattle(session: Session, wish: Wish, options: PlayerOptions): Promise<void> {
  const arena = await startArena({ seed: options.seed });
  session.lifetime.onClose(() => arena.close());
  const { id, battleCase, scored } = arena.battles.create(drawCase(wish, arena.battles.random));
  const { name, does, points } = battleCase;
  void Promise.all([scored, session.lifetime.over]).then(([{ score }]) =>
    session.notices.add(`${score} of ${points} points in ${name}, where the Arena ${does}`),
  );
  await joinBattle(session, { arena: arena.url, game: wish.game, id }, options);
}
