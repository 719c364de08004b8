import { type Failure, fail, ok, type Result } from '../common/result.ts';
import { checkOwnStart, GAMES, type GameHistory, startOf } from './games.ts';
import { removeAsides, removeMarkup } from './move-list/markup.ts';
import { findNotation, STANDARD } from './move-list/notations.ts';
import { type Spelling, separateMoves } from './move-list/numbering.ts';
import { readHeadlessTable, readTable, type TableRows } from './move-list/table.ts';
import { gamesNamedIn, isGameName, isTitle } from './move-list/title.ts';
import { isNumber, MAX_MOVES, quote, type TextLine, type Token, tokenise } from './move-list/tokens.ts';
import { findPosition } from './position-reading.ts';
import type { Game, GameId, Move, OtherNotation, Position, Seat } from './rules.ts';

/** Far more than 20,000 moves with comments need. */
const MAX_CHARACTERS = 1_000_000;
const MAX_TITLE_LINES = 5;
const PLAYER_TAGS: Readonly<Record<Seat, readonly string[]>> = {
  first: ['white', 'red', 'first', 'player1'],
  second: ['black', 'yellow', 'second', 'player2'],
};

export interface MoveList {
  readonly game: GameId;
  readonly title?: string;
  readonly players: Partial<Record<Seat, string>>;
  readonly start: Position;
  readonly moves: readonly Move[];
  readonly position: Position;
  /** Everything that was skipped or assumed, for the user to check. */
  readonly notices: readonly string[];
}

/** What a command knows about the moves before it reads them. */
export interface ReadOptions {
  readonly game?: GameId;
  readonly from?: Position;
  /** One of `NOTATION_NAMES`. It outranks the one that the text names. */
  readonly notation?: string;
  /** The number of the text's first line, where it is part of a file. */
  readonly firstLine?: number;
}

/**
 * Writes the game's title, and then one numbered pair of moves on each line. A starting position is in a FEN tag, as
 * in PGN, which older releases refuse.
 */
export function formatMoveList(history: GameHistory): string {
  const { game, from, moves } = history;
  const lines = [GAMES[game].title, ...(from === undefined ? [] : [`[FEN "${from}"]`])];
  const lead = startOf(history).turn === 'second' ? 1 : 0;
  if (lead && moves.length > 0) lines.push(`1... ${moves[0]}`);
  for (let ply = lead; ply < moves.length; ply += 2)
    lines.push(`${(ply + lead) / 2 + 1}. ${moves.slice(ply, ply + 2).join(' ')}`);
  return `${lines.join('\n')}\n`;
}

/**
 * Reads moves as people write them. They follow `from`, or a position in the text, or else the usual start. If `game`
 * is not given, the position, the title or the moves must identify it.
 */
export function parseMoveList(
  original: string,
  game?: GameId,
  from?: Position,
  options: Omit<ReadOptions, 'game' | 'from'> = {},
): Result<MoveList> {
  if (original.length > MAX_CHARACTERS)
    return fail(`it is too long for a move list, at over ${MAX_CHARACTERS} characters`);
  const header = findNotation(original);
  const text = header.rest;
  const notationName = options.notation ?? header.name;
  const given = findPosition(text, game);
  if (given && !given.ok) return given;
  const fits = given && checkOwnStart(given.value.position, from);
  if (fits && !fits.ok) return fits;
  const start = given?.value.position ?? from;
  const plain = removeMarkup(given?.value.rest ?? text, options.firstLine);
  if (!plain.ok) return plain;
  const { tags, heading } = plain.value;
  const { titles, table } = splitOffTitles(plain.value.lines);
  if (!table.ok) return table;
  if (heading) titles.unshift(heading);
  const body = removeAsides(table.value.lines);
  const tokens = tokenise(body.lines);
  if (tokens.filter(({ suffix }) => !suffix).length > MAX_MOVES)
    return fail(`it has more than ${MAX_MOVES} moves`);

  const names = [
    ...titles.map((title) => title.text),
    ...['game', 'variant', 'event'].map((tag) => tags.get(tag)),
  ];
  const known = start?.game ?? game;
  const named = known ? [GAMES[known]] : gamesNamedIn(names.join('\n'));
  const firstWord = tokens.find(({ suffix }) => !suffix)?.text ?? '';
  const startOfGame = (each: Game) => each.start(each.optionsToOpenWith?.(firstWord));
  const starts = start ? [start] : (named.length > 0 ? named : Object.values(GAMES)).map(startOfGame);
  const reading = chooseReading(starts, tokens, notationName);
  if (!reading.ok) return reading;

  const { game: found, notation, moves, position } = reading.value;
  const skippedTitles = titles.filter(
    (title) => !isGameName(title.text) || !gamesNamedIn(title.text).includes(found),
  );
  const notices = [
    ...(given?.value.notices ?? []),
    ...(header.notice && !options.notation ? [header.notice] : []),
    ...skippedTitles.map((title) => `skipped line ${title.number} as a title: ${quote(title.text)}`),
    ...plain.value.notices.slice(0, MAX_TITLE_LINES),
    ...table.value.notices,
    ...body.notices,
    ...(named.length === 1 ? [] : [`assumed that the game is ${found.title}: --game names another`]),
    ...(notation ? [`read the moves ${notation.description}`] : []),
    ...reading.value.notices,
    ...(notationName || notation
      ? []
      : doubtsAbout(
          reading.value,
          /[[,;\t]/.test(body.lines[0]?.text ?? '') || table.value.notices.length > 0,
        )),
  ];
  const playerOf = (seat: Seat) =>
    PLAYER_TAGS[seat].map((tag) => tags.get(tag)).find((name) => name && name !== '?');
  const players = { first: playerOf('first'), second: playerOf('second') };
  return ok({
    game: found.id,
    title: titles[0]?.text ?? tags.get('event'),
    players,
    start: start ?? startOfGame(found),
    moves,
    position,
    notices,
  });
}

/**
 * The moves of one typed line, in their exact spelling. Unknown words are kept, so that `play` reports them. The
 * line may continue a game, so its move numbers can start anywhere.
 */
export function typedMoves(game: Game, text: string): Move[] {
  const { isMove, split } = spellingOf(game);
  const tokens = tokenise([{ text: text.normalize('NFKC'), number: 1 }]);
  const isMoveNumber = (token: Token, next: Token | undefined) =>
    next && !next.suffix && (token.suffix || (isNumber(token.text) && !isMove('1') && isMove(next.text)));
  return tokens
    .filter((token, index) => !isMoveNumber(token, tokens[index + 1]))
    .flatMap((token) => split(token.text))
    .map((word) => game.readMove(word) ?? word);
}

/** Takes the titles and any table header off the top. */
function splitOffTitles(lines: readonly TextLine[]): { titles: TextLine[]; table: Result<TableRows> } {
  const titles: TextLine[] = [];
  for (const line of lines.slice(0, MAX_TITLE_LINES)) {
    const rest = lines.slice(titles.length + 1);
    const table = readTable(line, rest);
    if (table) return { titles, table };
    if (!isTitle(line.text, rest[0]?.text)) break;
    titles.push(line);
  }
  return { titles, table: ok(readHeadlessTable(lines.slice(titles.length))) };
}

const doubtsAbout = ({ game, words }: Reading, isData: boolean): string[] =>
  game.otherNotations.flatMap((notation) => notation.doubt?.(words, isData) ?? []);

/** The readings in the named notation. Without a name, a game's own notation comes before all the others. */
function readingsOf(starts: readonly Position[], tokens: readonly Token[], name?: string): Reading[] {
  const own = !name || name === STANDARD ? starts.map((start) => readAs(start, undefined, tokens)) : [];
  if (own.some(({ failure }) => !failure)) return own;
  const others = starts.flatMap((start) =>
    GAMES[start.game].otherNotations
      .filter((notation) => !name || notation.name === name)
      .map((notation) => readAs(start, notation, tokens)),
  );
  return [...own, ...others];
}

/** The one game in which all the moves are legal. */
function chooseReading(
  starts: readonly Position[],
  tokens: readonly Token[],
  name?: string,
): Result<Reading> {
  if (tokens.length === 0 && starts.length > 1) return fail('it holds no moves');
  const readings = readingsOf(starts, tokens, name);
  if (readings.length === 0)
    return fail(`${starts.map(({ game }) => GAMES[game].title).join(' or ')} has no notation named ${name}`);
  const legal = readings.filter(({ failure }) => !failure);
  const titles = [...new Set(legal.map(({ game }) => game.title))];
  if (titles.length > 1)
    return fail(`these moves could be ${titles.join(' or ')}: name the game with --game`);
  const [first] = legal;
  const other = legal.find(({ moves }) => moves.join() !== first?.moves.join())?.notation;
  const choice = other ? [`--notation ${other.name} reads them ${other.description}`] : [];
  if (first) return ok({ ...first, notices: [...first.notices, ...choice] });

  // The error comes from the reading that knows the most words, and then from the one that got furthest.
  const [best] = readings
    .filter(({ notation, moves }) => name || !notation || moves.length > 0)
    .toSorted((a, b) => b.knownWords - a.knownWords || b.moves.length - a.moves.length);
  if (!best?.failure || (best.knownWords === 0 && starts.length > 1))
    return fail(`move 1: ${quote(tokens[0]?.text ?? '')} is not a move of any game`);
  const how = [starts.length > 1 && `as ${best.game.title}`, best.notation?.description]
    .filter(Boolean)
    .join(' ');
  return how ? fail(`${best.failure.reason}, when the moves are read ${how}`) : best.failure;
}

/** The tokens of a move list, read as one game in one notation. */
interface Reading {
  readonly game: Game;
  readonly notation: OtherNotation | undefined;
  readonly moves: readonly Move[];
  /** The moves as they are written. */
  readonly words: readonly string[];
  readonly position: Position;
  readonly notices: readonly string[];
  /** Why the reading stopped after `moves`, if it did. */
  readonly failure?: Failure;
  /** How many of the words are written as this notation writes moves. */
  readonly knownWords: number;
}

function spellingOf(game: Game, notation?: OtherNotation): Spelling {
  const runTogether = notation?.runTogether ?? game.runTogether;
  return {
    isMove: (word) => game.readMove(word) !== undefined || (notation?.pattern.test(word) ?? false),
    split: (word) => (runTogether?.test(word) ? [...word.slice(0, MAX_MOVES + 1)] : [word]),
  };
}

function readAs(start: Position, notation: OtherNotation | undefined, tokens: readonly Token[]): Reading {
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
    words: separated.ok ? separated.value.moves.map(({ text }) => text) : [],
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
