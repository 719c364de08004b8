import { errorMessage } from '../../../common/errors.ts';
import { GAMES } from '../../../games/games.ts';
import type { SessionAction } from '../../../session/actions.ts';
import type { Session } from '../../../session/session.ts';
import { ARENA_GAMES, type ArenaGame, type Dialect } from '../names.ts';
import { probe, unreachable } from '../requests.ts';
import { startArena } from '../server/arena.ts';
import type { Grader, Parties } from './grader.ts';

/** A server of ours that an Arena posts battles to. */
export interface Station {
  readonly host: string;
  readonly port: number;
  /** With none, an embedded Arena is started. */
  readonly arena?: string;
  readonly publicUrl?: string;
  readonly dialect?: Dialect;
  readonly seed?: number;
}

export interface OpenStation {
  readonly port: number;
  readonly url: string;
  readonly arena: string;
  /** Asks the Arena for a full evaluation. */
  request(game: ArenaGame): void;
}

const FIRST_CONTACT_MS = 3000;
const FIRST_STREAM_MS = 5000;

/** The address of the Arena that was named, or of an embedded one. */
export async function findArena(session: Session, { arena, dialect, seed }: Station): Promise<string> {
  if (arena) return arena;
  const embedded = await startArena({ dialect, seed });
  session.lifetime.onClose(() => embedded.close());
  return embedded.url;
}

/** Only a warning, since the Arena may be started after us. */
export async function warnIfUnreachable(session: Session, arena: string): Promise<void> {
  await probe(arena, ARENA_GAMES[0], { timeoutMs: FIRST_CONTACT_MS }).catch((error) =>
    session.notices.add(unreachable(arena, error)),
  );
}

/** A bot that looks for its Arena elsewhere takes every post, and would fail only at the start deadline. */
export function warnIfBotStartsNone(session: Session, botsArena: string): void {
  const check = () => {
    if ([...session.matches].every(({ status }) => status === 'waiting'))
      session.notices.add(`the bot has started no battle yet: check that it uses ${botsArena} as its Arena`);
  };
  const unsubscribe = session.matches.onAdded(() => {
    unsubscribe();
    const timer = setTimeout(check, FIRST_STREAM_MS);
    session.lifetime.onClose(() => clearTimeout(timer));
  });
}

/** Gives the session keys that ask the Arena for an evaluation, before `others`. Returns the way to ask without a key. */
export function offerBattles(
  session: Session,
  grader: Grader,
  parties: Parties,
  others: readonly SessionAction[] = [],
): (game: ArenaGame) => void {
  const request = (game: ArenaGame) =>
    grader.grade(parties, { game }).then(
      ({ scorecard, trouble }) => {
        if (trouble) session.notices.add(trouble);
        session.scorecards.add(scorecard);
      },
      (error) => grader.isClosed || session.notices.add(errorMessage(error)),
    );
  const offer = (game: ArenaGame) => {
    const next = ARENA_GAMES[ARENA_GAMES.indexOf(game) + 1] ?? ARENA_GAMES[0];
    const actions: SessionAction[] = [
      { name: 'request-battles', label: `get ${GAMES[game].title} battles`, run: () => request(game) },
      { name: 'switch-game', label: 'switch game', run: () => offer(next) },
    ];
    session.actions.set([...actions, ...others]);
  };
  offer(ARENA_GAMES[0]);
  return (game) => {
    offer(game);
    void request(game);
  };
}
