import { fail, OK, ok, type Result } from '../common/result.ts';
import { connect4 } from './connect4.ts';
import { quoridor } from './quoridor/game.ts';
import {
  type Game,
  type GameId,
  type GameOptions,
  type Move,
  otherSeat,
  type Position,
  quote,
  type Seat,
} from './rules.ts';
import { santorini } from './santorini/game.ts';
import { ticTacToe } from './tic-tac-toe.ts';
import { after } from './walk.ts';

export { GAME_IDS } from './rules.ts';

/** Every game, under its `id`. See docs/contributors/architecture.md. */
export const GAMES: Readonly<Record<GameId, Game>> = {
  'tic-tac-toe': ticTacToe,
  connect4,
  quoridor,
  santorini,
};

/** "Tic-Tac-Toe, Connect 4 and Quoridor". */
export const titlesOf = (games: readonly GameId[]): string =>
  games
    .map((game) => GAMES[game].title)
    .join(', ')
    .replace(/, (?!.*, )/, ' and ');

/** How a game begins, as plain data for a file, a socket or a worker. */
export interface GameSetup {
  readonly game: GameId;
  readonly variant?: GameOptions;
  /** The starting position's word. Absent for the usual start on the default board. */
  readonly from?: string;
}

/** A game so far, as plain data. */
export interface GameHistory extends GameSetup {
  readonly moves: readonly Move[];
}

/** The setup of a game that starts in this position. Its word also tells of a board of another size. */
export function setupOf(start: Position): GameSetup & { readonly variant: GameOptions } {
  const { game, variant } = start;
  const from = String(start);
  return from === String(GAMES[game].start()) ? { game, variant } : { game, variant, from };
}

const emptyBoardOf = ({ game, variant }: Position): string => String(GAMES[game].start(variant));

/** Whether nothing is on the board yet, whatever its size. */
export const isUsualStart = (position: Position): boolean => String(position) === emptyBoardOf(position);

/** Checks a file's or a text's own start against the one that flags ask for. An empty board asks only for its size. */
export function checkOwnStart(own: Position, wanted: Position | undefined): Result {
  if (!wanted || String(own) === String(wanted) || emptyBoardOf(own) === String(wanted)) return OK;
  return fail(
    isUsualStart(wanted) && own.game === wanted.game
      ? 'its board is of another size: leave --size out'
      : 'it has a position of its own: leave --from out',
  );
}

const readStart = ({ game, variant, from }: GameSetup): Result<Position> =>
  from === undefined ? ok(GAMES[game].start(variant)) : GAMES[game].parse(from, variant);

/** Checks a setup that comes from a file or a socket, and gives its starting position. */
export function checkSetup(setup: GameSetup): Result<Position> {
  const { options, title } = GAMES[setup.game];
  for (const [name, value] of Object.entries(setup.variant ?? {})) {
    if (value === undefined) continue;
    if (!Object.hasOwn(options, name)) return fail(`${title} has no option ${quote(name)} in this tableflip`);
    if (!options[name]?.accepts(value)) return fail(`the option ${name} cannot be ${value}`);
  }
  return readStart(setup);
}

/** The starting position of a setup that is known to be right. It throws on a wrong one, which is a bug. */
export function startOf(setup: GameSetup): Position {
  const start = readStart(setup);
  if (!start.ok) throw new Error(start.reason);
  return start.value;
}

export const positionAfter = (history: GameHistory): Position => after(startOf(history), ...history.moves);

/** The oldest version of the record format that holds this setup. An older release would misread the game. */
export const setupVersion = ({ game, variant = {}, from }: GameSetup): number =>
  Math.max(
    from === undefined ? 1 : 2,
    ...Object.entries(GAMES[game].options).map(([name, { since }]) =>
      variant[name] === undefined ? 1 : since,
    ),
  );

/** Compare moves by this, since `b3d3` and `d3b3` are one placement. They must be legal in the same position. */
export const moveKey = (game: GameId, move: Move): string => GAMES[game].moveKey?.(move) ?? move;

export const isSameMove = (game: GameId, one: Move, other: Move | undefined): boolean =>
  other !== undefined && moveKey(game, one) === moveKey(game, other);

/** A legal move as `legalMoves` spells it. */
export const usualSpelling = (move: Move, position: Position): Move =>
  position.legalMoves().find((each) => isSameMove(position.game, move, each)) ?? move;

/** The moves with which a seat would win at once if it were its turn. Empty once the game is over. */
export const winningMoves = (position: Position, seat: Seat = position.turn): Move[] =>
  position.outcome ? [] : GAMES[position.game].tactics.winningMoves(position, seat);

/** Each side's immediate threats, also those of the side that is not to move. */
export const threatsIn = (position: Position): Record<Seat, Move[]> => ({
  first: winningMoves(position, 'first'),
  second: winningMoves(position, 'second'),
});

/** Whether the opponent can win at once after this legal move. */
export const allowsWin = (position: Position, move: Move): boolean =>
  winningMoves(after(position, move), otherSeat(position.turn)).length > 0;

/** A move after which the opponent cannot win at once, if there is one. */
export const findSafeMove = (position: Position): Move | undefined =>
  position.legalMoves().find((move) => !allowsWin(position, move));
