import { fail, OK, type Result } from '../../common/result.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import { FLIP_QUESTION } from '../../match/seat-controller.ts';
import type { Narrator } from './narrator.ts';

/** What a word acts on. */
export interface WordContext {
  readonly seat: SeatController;
  readonly narrator: Narrator;
  readonly display: { showsPicture: boolean };
  /** Asks a question, and calls `onYes` if the next line says yes. */
  confirm(question: string, onYes: () => unknown): void;
}

interface Word {
  readonly help: string;
  run(context: WordContext): Result | undefined;
}

/** What a person can type during a game, besides a move, `help` and `quit`. */
export const WORDS: ReadonlyMap<string, Word> = new Map(
  Object.entries<Word>({
    board: { help: 'show the board again', run: ({ narrator }) => void narrator.printBoard() },
    picture: {
      help: "turn the board's picture off or on; its sentences stay, for a screen reader",
      run({ display, narrator }) {
        display.showsPicture = !display.showsPicture;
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
        if (seat.match.cheat) seat.flip();
        else confirm(FLIP_QUESTION, () => seat.flip());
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
