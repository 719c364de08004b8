import { errorMessage } from '../../../common/errors.ts';
import { GAMES } from '../../../games/games.ts';
import type { RoomAction, Session } from '../../../session/session.ts';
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
export async function findArena(room: Session, { arena, dialect, seed }: Station): Promise<string> {
  if (arena) return arena;
  const embedded = await startArena({ dialect, seed });
  room.onClose(() => embedded.close());
  return embedded.url;
}

/** Only a warning, since the Arena may be started after us. */
export async function warnIfUnreachable(room: Session, arena: string): Promise<void> {
  await probe(arena, ARENA_GAMES[0], { timeoutMs: FIRST_CONTACT_MS }).catch((error) =>
    room.notify(unreachable(arena, error)),
  );
}

/** A bot that looks for its Arena elsewhere takes every post, and would fail only at the start deadline. */
export function warnIfBotStartsNone(room: Session, botsArena: string): void {
  const check = () => {
    if ([...room.matches].every(({ status }) => status === 'waiting'))
      room.notify(`the bot has started no battle yet: check that it uses ${botsArena} as its Arena`);
  };
  const unsubscribe = room.subscribe(({ type }) => {
    if (type !== 'match') return;
    unsubscribe();
    const timer = setTimeout(check, FIRST_STREAM_MS);
    room.onClose(() => clearTimeout(timer));
  });
}

/** Gives the room keys that ask the Arena for an evaluation, before `others`. Returns the way to ask without a key. */
export function offerBattles(
  room: Session,
  grader: Grader,
  parties: Parties,
  others: readonly RoomAction[] = [],
): (game: ArenaGame) => void {
  const request = (game: ArenaGame) =>
    grader.grade(parties, { game }).then(
      ({ scorecard, trouble }) => {
        if (trouble) room.notify(trouble);
        room.score(scorecard);
      },
      (error) => grader.isClosed || room.notify(errorMessage(error)),
    );
  const offer = (game: ArenaGame) => {
    const next = ARENA_GAMES[ARENA_GAMES.indexOf(game) + 1] ?? ARENA_GAMES[0];
    const actions = [
      { key: 'b', label: `get ${GAMES[game].title} battles`, run: () => request(game) },
      { key: 'o', label: 'switch game', run: () => offer(next) },
    ];
    room.update({ actions: [...actions, ...others] });
  };
  offer(ARENA_GAMES[0]);
  return (game) => {
    offer(game);
    void request(game);
  };
}
