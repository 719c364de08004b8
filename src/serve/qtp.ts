// An engine's side of the Quoridor Text Protocol. See docs/authors/library.md#our-engine-in-your-referee.

import { type Failure, fail, ok, type Result } from '../common/result.ts';
import { checkSetup, type GameHistory, setupOf } from '../games/games.ts';
import { SIZE } from '../games/quoridor/notation.ts';
import { formatQtpMove, parseQtpColour, parseQtpMove, QTP_COLOURS } from '../games/quoridor/qtp.ts';
import { QuoridorPosition, WALLS_EACH } from '../games/quoridor/quoridor.ts';
import { type Move, SEATS, type Seat } from '../games/rules.ts';
import { askForMove, type ServedBot } from './bot.ts';

interface QtpGame {
  readonly position: QuoridorPosition;
  readonly history: GameHistory;
}

/** A failure is answered with `?`, unless it is the bot's own. */
type QtpAnswer = Result<string, Failure & { readonly isFatal?: boolean }>;

type QtpCommand = (...words: string[]) => QtpAnswer | Promise<QtpAnswer>;

const DONE = ok('');
// Referees may compare these sentences, so they say no more than the protocol's.
const BAD_SYNTAX = fail('invalid syntax');
const ILLEGAL = fail('illegal move');

const gameFrom = (position: QuoridorPosition): QtpGame => ({
  position,
  history: { ...setupOf(position), moves: [] },
});

/** A referee may hand out more walls than our positions can hold. The bot then sees ten until fewer are left. */
function withinRules(game: QtpGame): QtpGame {
  if (checkSetup(game.history).ok) return game;
  const left = (seat: Seat) => Math.min(game.position.wallsLeft(seat), WALLS_EACH);
  return gameFrom(
    new QuoridorPosition({ ...game.position, reserves: { first: left('first'), second: left('second') } }),
  );
}

const parseCount = (word = ''): number | undefined => (/^\d+$/.test(word) ? Number(word) : undefined);

export class QtpResponder {
  hasQuit = false;
  private wallsEach = WALLS_EACH;
  private game = gameFrom(new QuoridorPosition());
  /** The game as it was before each move. */
  private earlier: QtpGame[] = [];

  private readonly commands: ReadonlyMap<string, QtpCommand> = new Map<string, QtpCommand>([
    ['name', () => ok(this.bot.name)],
    ['known_command', (name) => (name ? ok(String(this.commands.has(name))) : BAD_SYNTAX)],
    ['list_commands', () => ok([...this.commands.keys()].join('\n'))],
    ['quit', () => this.quit()],
    ['boardsize', (size) => this.setSize(parseCount(size))],
    ['clear_board', () => this.clear()],
    ['walls', (count) => this.setWalls(parseCount(count))],
    ['playmove', (colour, square) => this.playWritten(colour, square)],
    ['playwall', (colour, square, way) => (way ? this.playWritten(colour, `${square} ${way}`) : BAD_SYNTAX)],
    ['genmove', (colour) => this.generate(colour)],
    ['undo', (times = '1') => this.undo(parseCount(times))],
    ['winner', () => this.winner()],
    ['showboard', () => this.showBoard()],
  ]);

  constructor(private readonly bot: ServedBot) {}

  /** A command may begin with a number, which its answer repeats. `#` begins a comment. */
  async answer(line: string): Promise<Result<string>> {
    const words = line
      .replace(/#.*|(?!\t)\p{Cc}/gsu, '')
      .toLowerCase()
      .match(/\S+/g);
    if (!words) return DONE;
    const id = parseCount(words[0]) === undefined ? '' : words.shift();
    const [name = '', ...rest] = words;
    const answer: QtpAnswer = (await this.commands.get(name)?.(...rest)) ?? fail('unknown command');
    if (answer.ok) return ok(`=${id} ${answer.value}\n\n`);
    return answer.isFatal ? answer : ok(`?${id} ${answer.reason}\n\n`);
  }

  private quit(): QtpAnswer {
    this.hasQuit = true;
    return DONE;
  }

  private setSize(size: number | undefined): QtpAnswer {
    if (size === undefined) return BAD_SYNTAX;
    return size === SIZE ? this.clear() : fail('unacceptable size');
  }

  private clear(): QtpAnswer {
    this.game = gameFrom(new QuoridorPosition());
    this.earlier = [];
    return this.setWalls(this.wallsEach);
  }

  private setWalls(count: number | undefined): QtpAnswer {
    if (count === undefined) return BAD_SYNTAX;
    this.wallsEach = count;
    const reserves = { first: count, second: count };
    this.game = gameFrom(new QuoridorPosition({ ...this.game.position, reserves }));
    return DONE;
  }

  /** QTP has no turns: either side may move at any time, and the usual referee lets black begin. */
  private withTurn(turn: Seat): QtpGame {
    const { position } = this.game;
    return position.turn === turn ? this.game : gameFrom(new QuoridorPosition({ ...position, turn }));
  }

  private play({ position, history }: QtpGame, move: Move): QtpAnswer {
    const next = position.play(move);
    if (!next.ok) return ILLEGAL;
    this.earlier.push(this.game);
    this.game = { position: next.value, history: { ...history, moves: [...history.moves, move] } };
    return DONE;
  }

  private playWritten(colour = '', text = ''): QtpAnswer {
    const seat = parseQtpColour(colour);
    if (!seat || !/^[a-z]\d+( (h|v|horizontal|vertical))?$/.test(text)) return BAD_SYNTAX;
    const move = parseQtpMove(text);
    return move ? this.play(this.withTurn(seat), move) : ILLEGAL;
  }

  private async generate(colour = ''): Promise<QtpAnswer> {
    const seat = parseQtpColour(colour);
    if (!seat) return BAD_SYNTAX;
    const game = this.withTurn(seat);
    if (game.position.outcome) return fail('the game is over');
    const move = await askForMove(this.bot, withinRules(game));
    if (!move.ok) return { ...move, isFatal: true };
    this.play(game, move.value);
    return ok(formatQtpMove(move.value));
  }

  private undo(times: number | undefined): QtpAnswer {
    if (times === undefined) return BAD_SYNTAX;
    if (times > this.earlier.length) return fail('cannot undo');
    this.game = this.earlier.splice(this.earlier.length - times)[0] ?? this.game;
    return DONE;
  }

  private winner(): QtpAnswer {
    const seat = SEATS.find((each) => each === this.game.position.outcome?.winner);
    return ok(seat ? `true ${QTP_COLOURS[seat]}` : 'false');
  }

  /** An empty line would end the answer, so every row has a margin. */
  private showBoard(): QtpAnswer {
    const { position } = this.game;
    const { picture, symbols } = position.toText();
    const rows = picture.map((row) => `: ${row.replace(symbols.first, 'W')}`.trimEnd());
    const walls = SEATS.map((seat) => `${QTP_COLOURS[seat]} walls: ${position.wallsLeft(seat)}`);
    return ok(['', ...rows, ...walls].join('\n'));
  }
}
