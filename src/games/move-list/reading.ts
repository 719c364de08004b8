import { type Failure, fail, ok, type Result } from '../../common/result.ts';
import { GAMES } from '../games.ts';
import type { Game, Move, OtherNotation, Position } from '../rules.ts';
import { type Spelling, separateMoves } from './numbering.ts';
import { MAX_MOVES, type Token } from './tokens.ts';

/** The tokens of a move list, read as one game in one notation. */
export interface Reading {
  readonly game: Game;
  readonly notation: OtherNotation | undefined;
  readonly moves: readonly Move[];
  readonly position: Position;
  readonly notices: readonly string[];
  /** Why the reading stopped after `moves`, if it did. */
  readonly failure?: Failure;
  /** How many of the words are written as this notation writes moves. */
  readonly knownWords: number;
}

export function spellingOf(game: Game, notation?: OtherNotation): Spelling {
  const runTogether = notation?.runTogether ?? game.runTogether;
  return {
    isMove: (word) => game.readMove(word) !== undefined || (notation?.pattern.test(word) ?? false),
    split: (word) => (runTogether?.test(word) ? [...word.slice(0, MAX_MOVES + 1)] : [word]),
  };
}

export function readAs(
  start: Position,
  notation: OtherNotation | undefined,
  tokens: readonly Token[],
): Reading {
  const game = GAMES[start.game];
  const spelling = spellingOf(game, notation);
  const knownWords = tokens.filter(
    ({ text, suffix }) => !suffix && spelling.split(text).some(spelling.isMove),
  ).length;
  const separated = separateMoves(tokens, spelling, start.turn);
  const moves: Move[] = [];
  let position = start;
  const stop = (failure?: Failure, notices: readonly string[] = []): Reading => ({
    game,
    notation,
    moves,
    position,
    notices,
    failure,
    knownWords,
  });
  if (!separated.ok) return stop(separated);
  if (separated.value.moves.length > MAX_MOVES) return stop(fail(`it has more than ${MAX_MOVES} moves`));

  const hasManyLines = tokens.at(-1)?.line !== 1;
  for (const { text, line } of separated.value.moves) {
    const move: Result<Move> = notation?.pattern.test(text)
      ? notation.read(text.toLowerCase(), position)
      : ok(game.readMove(text) ?? text);
    const next = move.ok ? position.play(move.value) : move;
    if (!next.ok)
      return stop(fail(`move ${moves.length + 1}: ${next.reason}${hasManyLines ? ` (line ${line})` : ''}`));
    if (move.ok) moves.push(move.value);
    position = next.value;
  }
  return stop(undefined, separated.value.notices);
}
