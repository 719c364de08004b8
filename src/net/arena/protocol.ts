import { type JsonObject, parseJsonObject } from '../../common/json.ts';
import { ok, type Result } from '../../common/result.ts';
import { GAMES } from '../../games/games.ts';
import { parseWall } from '../../games/quoridor/notation.ts';
import {
  type GameOptions,
  illegal,
  type Move,
  notAMove,
  type Outcome,
  SEATS,
  type Seat,
} from '../../games/rules.ts';
import { type Offence, offence } from '../../match/causes.ts';
import type { TimeControl } from '../../match/clock.ts';
import type { Match } from '../../match/match.ts';
import { ARENA_GAMES, type ArenaGame, type Dialect } from './names.ts';

export const FLIP = '(╯°□°)╯︵ ┻━┻';
/** A move, or `FLIP`. */
export type ArenaAction = Move;

export const isFlip = (action: Result<ArenaAction>): boolean => action.ok && action.value === FLIP;

/** A battle in which no move is made this long after its creation scores 0. */
export const START_DEADLINE_MS = 300_000;
/** The status of a request for a battle that is over. */
export const ALREADY_ENDED_STATUS = 423;
/** The most battles that a team endpoint or a relay holds open. */
export const MAX_TEAM_BATTLES = 500;
/** The embedded Arena names its dialect in this header of every response. */
export const DIALECT_HEADER = 'arena-dialect';
/**
 * With this header, a client asks for a comment on its stream every so many seconds, which stops a proxy from
 * cutting it. No client gets comments unasked, because some bots take every chunk for an event.
 */
export const KEEP_ALIVE_HEADER = 'arena-keep-alive';
export const KEEP_ALIVE_SECONDS = 15;
export const KEEP_ALIVE_COMMENT = ': keep-alive\n\n';
const MAX_ID_LENGTH = 128;
const QUORIDOR_DRAW_PLY = 79;
const MAX_QUOTED_LENGTH = 40;

/** How one game's players and moves are written, and its time control. */
interface GameProtocol {
  readonly players: Readonly<Record<Seat, string>>;
  /** The field that holds the move. */
  readonly field: 'position' | 'column';
  readonly clock: TimeControl;
  /** The value of `action` for a move and, in Quoridor, for a wall. */
  readonly actionNames: readonly [string, string?];
  /** The exact spelling of a team's move, in a game where the Arena takes more than one. */
  respell?(move: string, action: unknown, dialect: Dialect): string;
}

export const GAME_PROTOCOLS: Readonly<Record<ArenaGame, GameProtocol>> = {
  'tic-tac-toe': {
    players: { first: 'O', second: 'X' },
    field: 'position',
    clock: { startMs: 18_000, incrementMs: 2000 },
    actionNames: ['putSymbol'],
  },
  connect4: {
    players: { first: '🔴', second: '🟡' },
    field: 'column',
    clock: { startMs: 18_000, incrementMs: 2000 },
    actionNames: ['putToken'],
  },
  quoridor: {
    players: { first: 'first', second: 'second' },
    field: 'position',
    clock: { startMs: 60_000, incrementMs: 2000 },
    actionNames: ['move', 'putWall'],
    // The column may be a capital. The original server also ignores whatever follows the square or the wall.
    respell: (move, action, dialect) =>
      move.charAt(0).toLowerCase() +
      move.slice(1, dialect === 'standard' ? undefined : action === 'move' ? 2 : 3),
  },
};

export const variantOf = (game: ArenaGame, dialect: Dialect): GameOptions =>
  game === 'quoridor' ? { drawAtPly: QUORIDOR_DRAW_PLY, arenaWalls: dialect === 'original' } : {};

/** Describes a received value briefly enough for an error message. */
export function quoted(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  const text = JSON.stringify(value) ?? 'nothing';
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}

function actionNameOf(game: ArenaGame, move: Move): string {
  const [plain, wall = plain] = GAME_PROTOCOLS[game].actionNames;
  return parseWall(move) ? wall : plain;
}

export const writeAction = (game: ArenaGame, action: ArenaAction): JsonObject =>
  action === FLIP ? { action } : { action: actionNameOf(game, action), [GAME_PROTOCOLS[game].field]: action };

/** Checks only the notation, not the rules. Notation is case-sensitive, so `d` is not a column. */
export function readAction(game: ArenaGame, fields: JsonObject): Result<ArenaAction, Offence> {
  const { actionNames, field } = GAME_PROTOCOLS[game];
  const { action, [field]: move } = fields;
  if (action === FLIP) return ok(FLIP);
  if (action === undefined) return offence('unknown-action', 'the action is missing');
  if (!actionNames.some((known) => known === action))
    return offence('unknown-action', `${quoted(action)} is not an action of ${GAMES[game].title}`);
  if (move === undefined) return offence('no-move', `the ${field} is missing`);
  if (typeof move !== 'string') return offence('notation', `${quoted(move)} is not a ${field}`);
  if (GAMES[game].readMove(move) !== move) return notAMove(move, GAMES[game]);
  const actionName = actionNameOf(game, move);
  return action === actionName
    ? ok(move)
    : illegal(`${move} takes the action "${actionName}", not ${quoted(action)}`);
}

/** Like `readAction`, but also takes the other spellings that an Arena accepts from a team. */
export function readTeamAction(game: ArenaGame, fields: JsonObject, dialect: Dialect): Result<ArenaAction> {
  const { field, respell } = GAME_PROTOCOLS[game];
  const move = fields[field];
  const respelled = respell && typeof move === 'string' ? respell(move, fields.action, dialect) : move;
  const action = readAction(game, { ...fields, [field]: respelled });
  return action.ok ? action : readAction(game, fields);
}

export const readPlayer = (game: ArenaGame, player: unknown): Seat | undefined =>
  SEATS.find((seat) => GAME_PROTOCOLS[game].players[seat] === player);

export function writeWinner(game: ArenaGame, winner: Outcome['winner'], dialect: Dialect): string {
  const documented = winner === 'draw' ? winner : GAME_PROTOCOLS[game].players[winner];
  return dialect === 'original' ? documented.toUpperCase() : documented;
}

/** Reads either dialect's spelling. */
export const readWinner = (game: ArenaGame, text: unknown): Outcome['winner'] | undefined =>
  ([...SEATS, 'draw'] as const).find(
    (winner) =>
      text === writeWinner(game, winner, 'standard') || text === writeWinner(game, winner, 'original'),
  );

export const VALID_ID_TEXT = `text of 1 to ${MAX_ID_LENGTH} characters, other than "." and ".."`;

/** Whether text is safe as one segment of a URL path. "." and ".." are not, even when escaped. */
export const isValidId = (text: string): boolean =>
  text.length > 0 && text.length <= MAX_ID_LENGTH && !/^\.\.?$|\p{Cs}/u.test(text);

export const routeUrl = (arena: string, game: ArenaGame, ...segments: string[]): string =>
  [arena, game, ...segments.map(encodeURIComponent)].join('/');

/** The response to every action that arrives in time, legal or not. */
export const moveReceipt = (clock: number): JsonObject => ({
  message: 'received your command',
  moveId: crypto.randomUUID(),
  clock,
});

/** What an event announces, as it would stand in a list of moves. It need not be a move. */
export function announcedMove(game: ArenaGame, fields: JsonObject): string {
  const { action, [GAME_PROTOCOLS[game].field]: move = action } = fields;
  if (action === FLIP) return 'table flip';
  return typeof move === 'string' && move !== '' ? move : quoted(move);
}

/** The move that a cheat's event tried to make, and in whose name. Undefined if it names no place on the board. */
export function cheatMove({
  game,
  cheat,
}: Pick<Match, 'game' | 'cheat'>): { move: Move; seat: Seat } | undefined {
  const arenaGame = ARENA_GAMES.find((each) => each === game);
  const fields = cheat?.event && parseJsonObject(cheat.event);
  if (!arenaGame || !fields) return undefined;
  const text = fields[GAME_PROTOCOLS[arenaGame].field];
  const move = typeof text === 'string' && GAMES[game].readMove(text);
  return move ? { move, seat: readPlayer(arenaGame, fields.player) ?? cheat.seat } : undefined;
}
