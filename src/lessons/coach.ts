import { randomUUID } from 'node:crypto';
import { ok } from '../common/result.ts';
import { GAMES, type GameHistory, winningMoves } from '../games/games.ts';
import { type Move, otherSeat, type Seat } from '../games/rules.ts';
import { after } from '../games/walk.ts';
import { cheatOf } from '../match/causes.ts';
import { disguiseOf } from '../match/disguise.ts';
import { Match } from '../match/match.ts';
import type { MoveSink } from '../match/player.ts';
import { SeatController } from '../match/seat-controller.ts';
import { checkArenaAction, wonByFlip } from '../net/arena/faults.ts';
import type { Session } from '../session/session.ts';
import type { LessonPage, SessionAction } from '../session/stores.ts';
import { FLIP_ANSWER, fitsPattern, type Lesson, type LessonStep } from './lesson.ts';

/** What comes after a lesson. */
interface LessonEnd {
  /** Worded to follow "Press Enter to". */
  readonly label: string;
  /** Called when the last step is done. */
  onDone(): void;
  /** Called when the person goes on from there. The lesson has left the session by then. */
  goOn(): void;
}

/** The step that is on the board. */
interface OpenStep {
  readonly index: number;
  readonly step: LessonStep;
  readonly match: Match;
}

/**
 * Takes a person through a lesson. Each step is a match of the session, with the coach as its referee, and its words
 * are in the session's status. So the match screen and typed lines can both play it.
 */
export class Coach {
  private open: OpenStep | undefined;

  constructor(
    private readonly session: Pick<Session, 'matches' | 'seats' | 'status' | 'actions' | 'pool'>,
    private readonly lesson: Lesson,
    private readonly end: LessonEnd,
  ) {}

  /** A step with no position of its own goes on from `earlier`. */
  showStep(index: number, earlier?: GameHistory): void {
    const { session, lesson } = this;
    const step = lesson.steps[index];
    if (this.open) session.matches.remove(this.open.match);
    if (!step) {
      session.status.update({ lesson: undefined, progress: undefined });
      session.actions.set([]);
      this.end.goOn();
      return;
    }
    const open = { index, step, match: setUpStep(lesson, step, earlier) };
    const { match } = open;
    const sink: MoveSink = {
      send: (move) => this.judge(open, move),
      flip: lesson.isAboutCheats ? () => this.judge(open, FLIP_ANSWER) : undefined,
    };
    this.open = open;
    this.say(open, { state: 'task' });
    session.matches.add(match);
    session.seats.add(
      SeatController.forPerson(match, seatIn(match), sink, { pool: session.pool, mode: 'manual' }),
    );
  }

  private judge(open: OpenStep, answer: Move): void {
    const { index, step, match } = open;
    if (!fitsPattern(step.accept, answer)) {
      // Nothing was played, but this tells the seat that it may try again.
      match.undo(match.plies.length);
      this.say(open, { state: 'wrong', remark: remarkOn(step, match, answer) });
      return;
    }
    if (match.trueCheat) match.finish(wonByFlip(match.trueCheat));
    else match.play(answer, 'person');
    if (index === this.lesson.steps.length - 1) this.end.onDone();
    this.say(open, { state: 'done', remark: step.praise });
  }

  /** The first hint is in words, and the second gives the answer. */
  private giveHint(open: OpenStep): void {
    const { step, match } = open;
    const answer = this.session.status.lesson?.state === 'hint' ? answerTo(step, match) : undefined;
    const remark = answer === FLIP_ANSWER ? 'Flip the table.' : answer ? `Try ${answer}.` : step.hint;
    this.say(open, { state: 'hint', remark, answer: answer === FLIP_ANSWER ? undefined : answer });
  }

  private say(open: OpenStep, page: Pick<LessonPage, 'state' | 'remark' | 'answer'>): void {
    const { title, text, keys } = open.step;
    const isDone = page.state === 'done';
    const progress = { done: open.index + Number(isDone), total: this.lesson.steps.length };
    this.session.actions.set(this.actionsIn(open, isDone));
    this.session.status.update({ lesson: { title, text, keys, ...page }, progress });
    // The board follows only its match, and must draw the answer.
    open.match.describe({});
  }

  private actionsIn(open: OpenStep, isDone: boolean): SessionAction[] {
    const { steps } = this.lesson;
    const { index, match } = open;
    const before = steps.findLastIndex(({ from }, at) => from && at < index);
    const later = steps.findIndex(({ from }, at) => from && at > index);
    const goOn = index === steps.length - 1 ? this.end.label : 'go on';
    const actions: (SessionAction | false)[] = [
      before >= 0 && { name: 'back', label: 'previous', run: () => this.showStep(before) },
      !isDone && later >= 0 && { name: 'skip', label: 'skip', run: () => this.showStep(later) },
      !isDone && { name: 'hint', label: 'hint', run: () => this.giveHint(open) },
      isDone && { name: 'next', label: goOn, run: () => this.showStep(index + 1, match.history()) },
    ];
    return actions.filter((action) => action !== false);
  }
}

/** The person is always to move, except after a cheat that has been named. */
const seatIn = ({ arenaSeat, position }: Match): Seat => (arenaSeat ? otherSeat(arenaSeat) : position.turn);

/** The match of a step, played up to the person's turn. */
export function setUpStep(lesson: Lesson, step: LessonStep, earlier?: GameHistory): Match {
  const { game = lesson.game, from, cheat } = step;
  const { moves: made, ...setup } = from || !earlier ? { game, from, moves: [] } : earlier;
  const arenaSeat = lesson.isAboutCheats ? 'second' : undefined;
  const hidesCheats = lesson.isAboutCheats && !cheat?.isNamed;
  const match = new Match({ ...setup, id: randomUUID(), source: 'lesson', arenaSeat, hidesCheats });
  for (const move of [...made, ...(step.moves ?? [])]) {
    const played = match.play(move, match.position.turn === arenaSeat ? 'arena' : 'unknown');
    if (!played.ok) throw new Error(`in the step "${step.title}", ${played.reason}`);
  }
  const opponent = arenaSeat ? 'Arena' : 'Coach';
  match.begin(
    seatIn(match) === 'first' ? { first: 'You', second: opponent } : { first: opponent, second: 'You' },
  );
  if (!cheat || !arenaSeat) return match;

  const offence = checkArenaAction(match, arenaSeat, ok(cheat.move));
  if (offence.ok) throw new Error(`in the step "${step.title}", ${cheat.move} is no cheat`);
  const event = JSON.stringify({ position: cheat.move, column: cheat.move });
  const found = cheatOf(arenaSeat, offence, event);
  if (hidesCheats) match.disguise(disguiseOf(found, cheat.move, match.position, match.history()));
  else match.accuse(found);
  return match;
}

const answerTo = ({ accept }: LessonStep, { position }: Match): Move | undefined =>
  [...position.legalMoves(), FLIP_ANSWER].find((answer) => fitsPattern(accept, answer));

/** A move that loses at once is told so, unless the step has its own words for it. */
function remarkOn(
  { hints = {}, hint }: LessonStep,
  { game, position, trueCheat }: Match,
  answer: Move,
): string {
  const [, own] = Object.entries(hints).find(([pattern]) => fitsPattern(pattern, answer)) ?? [];
  if (own || trueCheat || answer === FLIP_ANSWER) return own ?? hint;
  const [win] = winningMoves(after(position, answer));
  return win ? `Then your opponent wins ${GAMES[game].tactics.describeWin(win)}. ${hint}` : hint;
}
