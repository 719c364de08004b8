import { Wait } from '../../common/deadline.ts';
import { fail, OK, type Result } from '../../common/result.ts';
import { capitalise } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import type { Match } from '../../match/match.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import type { LessonPage } from '../../session/stores.ts';
import { VIEWS } from '../../ui/boards/views.ts';
import { leaveWarning, matchAwaitingPerson } from '../../ui/session/session-queries.ts';
import { inputLines } from '../input-lines.ts';
import { printLine, setWrapsLines } from '../output.ts';
import { Narrator } from './narrator.ts';

/** What a word acts on. */
interface WordContext {
  readonly seat: SeatController;
  readonly narrator: Narrator;
  /** Asks a question, and calls `onYes` if the next line says yes. */
  confirm(question: string, onYes: () => unknown): void;
}

interface Word {
  readonly help: string;
  run(context: WordContext): Result | undefined;
}

/** What a person can type during a game, besides a move, `help` and `quit`. */
const WORDS: ReadonlyMap<string, Word> = new Map(
  Object.entries<Word>({
    board: { help: 'show the board again', run: ({ narrator }) => void narrator.printBoard() },
    picture: {
      help: "turn the board's picture off or on; its sentences stay, for a screen reader",
      run({ narrator }) {
        narrator.display.showsPicture = !narrator.display.showsPicture;
        narrator.printBoard();
        return OK;
      },
    },
    clock: { help: 'tell the time that is left', run: ({ narrator }) => void narrator.printClocks() },
    hint: {
      help: "tell the engine's best move",
      run({ seat, narrator }) {
        const canMove = seat.checkCanMove();
        if (canMove.ok) void narrator.printHint();
        return canMove;
      },
    },
    undo: { help: 'take your last move back, in a game on this machine', run: ({ seat }) => seat.undo() },
    flip: {
      help: 'flip the table, when the Arena has cheated',
      run({ seat, confirm }) {
        if (!seat.canFlip) return fail('the table cannot be flipped here');
        if (seat.flipQuestion) confirm(seat.flipQuestion, () => seat.flip());
        else seat.flip();
        return OK;
      },
    },
    resign: {
      help: 'give the game up',
      run({ seat, confirm }) {
        if (!seat.canResign) return seat.resign();
        confirm(seat.resignQuestion, () => seat.resign());
        return OK;
      },
    },
  }),
);

/**
 * Lets a person play a session's matches by typed lines, beside the plain printers. It prints and reads nothing until
 * a person has a seat. The terminal does the line editing, so no escape sequence is needed.
 */
export class LineMode {
  /** Ends when the person quits, or ends the input. */
  readonly quit = new Wait();
  /** One for each of the person's matches, oldest first. */
  private readonly narrators = new Map<Match, Narrator>();
  private readonly display = { showsPicture: true };
  /** What a yes on the next line does. */
  private onYes: (() => unknown) | undefined;
  private isReading = false;

  constructor(private readonly session: Session) {
    session.seats.subscribe((seat) => seat.isPlayedByPerson && this.follow(seat.match));
    session.matches.subscribe(({ type, match }) => {
      if (type !== 'removed') return;
      this.narrators.get(match)?.close();
      this.narrators.delete(match);
    });
    session.actions.subscribe(() => this.isReading && !session.status.lesson && this.printActions());
    session.status.subscribe(({ lesson }) => lesson && this.printRemark(lesson));
  }

  /** Starts to read before any match, so that the person can start one with the session's actions. */
  startReading(): void {
    if (this.isReading) return;
    this.isReading = true;
    setWrapsLines(true);
    if (!this.session.status.lesson) this.printActions();
    void this.readLines();
  }

  close(): void {
    for (const narrator of this.narrators.values()) narrator.close();
    setWrapsLines(false);
    if (this.isReading) process.stdin.destroy();
  }

  /** The match that waits for the person, or else their latest. */
  private get narrator(): Narrator | undefined {
    const waiting = matchAwaitingPerson(this.session);
    return (waiting && this.narrators.get(waiting)) ?? [...this.narrators.values()].at(-1);
  }

  private follow(match: Match): void {
    if (this.narrators.has(match)) return;
    this.narrators.set(match, new Narrator(this.session, match, this.display));
    // A question must not swallow the flip that a cheat calls for, or outlive its game.
    match.subscribe(({ type }) => {
      if (type === 'cheat' || type === 'result') this.onYes = undefined;
    });
    this.startReading();
  }

  private async readLines(): Promise<void> {
    // An error here means that the terminal has gone, or that `close` has destroyed the stream.
    process.stdin.on('error', () => {});
    const lines = inputLines(process.stdin);
    for (;;) {
      const line = await lines.next().catch(() => undefined);
      if (!line || line.done) return this.quit.end();
      const handled = this.handle(line.value.trim().replace(/^:/, ''));
      if (!handled.ok) printLine(`${capitalise(handled.reason)}.`);
    }
  }

  private handle(text: string): Result {
    const word = text.toLowerCase();
    const { onYes, narrator, session } = this;
    const action = session.actions.items.find(({ name }) => name === word);
    this.onYes = undefined;
    if (onYes && (word === 'y' || word === 'yes')) onYes();
    else if (onYes) printLine('The game goes on.');
    else if (word === 'help' || word === '?') this.printHelp();
    else if (word === 'quit' || word === 'q') this.askToQuit();
    else if (action) action.run(narrator?.match);
    else if (word !== '') return this.handleInMatch(text);
    return OK;
  }

  private handleInMatch(text: string): Result {
    const { narrator } = this;
    const seat = narrator?.seat;
    if (!narrator || !seat) return fail('you have no game just now: type help');
    const word = WORDS.get(text.toLowerCase());
    if (!word) return playTyped(seat, text);
    return word.run({ seat, narrator, confirm: this.confirm.bind(this) }) ?? OK;
  }

  private confirm(question: string, onYes: () => unknown): void {
    this.onYes = onYes;
    printLine(`${question}. Type yes or no.`);
  }

  private askToQuit(): void {
    const warning = leaveWarning(this.session);
    if (warning) this.confirm(`Quit now? ${warning}`, this.quit.end);
    else this.quit.end();
  }

  private printHelp(): void {
    const game = this.narrator?.match.game;
    for (const paragraph of game ? VIEWS[game].rules : []) printLine(paragraph);
    for (const [name, { help }] of WORDS) printLine(`${name}: ${help}.`);
    printLine('quit: leave tableflip.');
    this.printActions();
  }

  /** A lesson's task is told by the narrator, under the board. */
  private printRemark({ remark, state }: LessonPage): void {
    if (!remark) return;
    if (state === 'done' && !this.narrator?.match.result) this.narrator?.printBoard();
    printLine(remark);
    if (state !== 'hint') this.printActions();
  }

  private printActions(): void {
    for (const { name, label, needsMatch } of this.session.actions.items)
      if (!needsMatch || this.narrator) printLine(`Type ${name} to ${label}.`);
  }
}

/** A line is one move, so that a letter typed twice cannot play a second one. Blanks in it are ignored. */
function playTyped(seat: SeatController, text: string): Result {
  const move = GAMES[seat.match.game].readMove(text.replaceAll(/\s+/g, '')) ?? text;
  const canMove = seat.checkCanMove();
  if (!canMove.ok) return seat.match.cheat ? fail(`${canMove.reason}: type flip`) : canMove;
  const played = seat.play(move);
  return played.ok ? played : fail(`${played.reason}. Try again, or type help`);
}
