import type { Unsubscribe } from '../../common/observable.ts';
import { plural } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import { SEATS } from '../../games/rules.ts';
import { cheatText, endingOf, endingText } from '../../match/ending.ts';
import type { Match, MatchEvent } from '../../match/match.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import { playableIn } from '../../review/adviser.ts';
import type { Session } from '../../session/session.ts';
import { lowTimeMs } from '../../ui/utils/times.ts';
import { printLine } from '../output.ts';

const HINT_MS = 1000;

/** "1 minute 5 seconds", which a screen reader says better than 1:05. */
function durationText(ms: number): string {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  const minutes = seconds >= 60 ? `${plural(Math.floor(seconds / 60), 'minute')} ` : '';
  return minutes + plural(seconds % 60, 'second');
}

/** Tells a person what happens in one of their matches, in whole lines of plain text. */
export class Narrator {
  private readonly unsubscribe: Unsubscribe;
  private pending: NodeJS.Immediate | undefined;
  private lowTimeTimer: NodeJS.Timeout | undefined;
  private hintTask: AbortController | undefined;
  /** What was last announced, so that nothing is said twice. */
  private announced: unknown;

  constructor(
    private readonly session: Session,
    readonly match: Match,
    readonly display: { showsPicture: boolean },
  ) {
    this.unsubscribe = match.subscribe((event) => this.onEvent(event));
    this.scheduleAnnouncement();
  }

  /** The person's seat. If they have both, it is the one to move. */
  get seat(): SeatController | undefined {
    const { ownSeats } = this;
    return ownSeats.find(({ seat }) => seat === this.match.position.turn) ?? ownSeats[0];
  }

  printBoard(): void {
    const { picture, sentences } = this.match.position.toText();
    for (const line of [...(this.display.showsPicture ? ['', ...picture, ''] : []), ...sentences])
      printLine(line);
  }

  printClocks(): void {
    const { match } = this;
    const clocks = SEATS.flatMap((seat) => {
      const left = match.timeLeft(seat);
      return left === undefined ? [] : `${match.players[seat]}: ${durationText(left)} left.`;
    });
    printLine(clocks.join(' ') || 'This game has no clock.');
  }

  /** Prints the engine's best move, unless the match has moved on by the time it is found. */
  async printHint(): Promise<void> {
    const { id } = this.match;
    this.hintTask?.abort();
    this.hintTask = new AbortController();
    const { signal } = this.hintTask;
    const request = { ...this.match.history(), lines: this.match.hidesCheats ? 2 : 1 };
    const found = await this.session.pool.analyse(request, { timeMs: HINT_MS, owner: `${id} hint`, signal });
    if (!found || signal.aborted) return;
    if (!found.ok) return printLine(`No hint: ${found.reason}.`);
    const [best] = playableIn(this.match.position, found.value).lines;
    this.match.noteHelp(this.match.position.turn, 'advice');
    printLine(`Hint: ${best.move}${best.verdict ? `, a ${best.verdict.result} with best play` : ''}.`);
  }

  /** Says what is still unsaid, such as the ending, and then no more. */
  close(): void {
    if (this.match.result) this.announce();
    this.unsubscribe();
    clearImmediate(this.pending);
    clearTimeout(this.lowTimeTimer);
    this.hintTask?.abort();
  }

  private get ownSeats(): SeatController[] {
    return this.session.seats.of(this.match).filter((seat) => seat.isPlayedByPerson);
  }

  private onEvent(event: MatchEvent): void {
    if (event.type === 'log') return;
    if (event.type !== 'clock' && event.type !== 'details') this.hintTask?.abort();
    if (event.type === 'move' && this.announced !== undefined)
      this.printMove(this.match.plies.indexOf(event.ply));
    this.scheduleAnnouncement();
  }

  /** It waits a turn, because a move comes with changes of the clocks, and maybe with the result. */
  private scheduleAnnouncement(): void {
    clearImmediate(this.pending);
    this.pending = setImmediate(() => this.announce());
  }

  private announce(): void {
    const { match, seat } = this;
    if (!seat || match.status === 'waiting') return;
    if (match.traits.isLessonStep) this.announceTask(seat);
    else this.announceNews(seat);
  }

  private announceNews(seat: SeatController): void {
    const { match } = this;
    if (this.announced === undefined) this.introduce(seat);
    this.scheduleLowTimeWarning(seat);
    const news = match.result ?? match.cheat ?? match.position;
    if (news === this.announced) return;
    this.announced = news;

    const ending = endingOf(match);
    if (ending) {
      this.printBoard();
      printLine(endingText(ending));
    } else if (match.cheat)
      printLine(`Cheat: ${cheatText(match.cheat)}. Type flip to flip the table.${this.timeText(seat)}`);
    else if (seat.checkCanMove().ok) this.askForMove(seat);
  }

  private announceTask({ seat }: SeatController): void {
    const { lesson, progress } = this.session.status;
    if (!lesson || this.announced) return;
    this.announced = lesson;
    const { game, position } = this.match;
    printLine('');
    printLine(`Step ${(progress?.done ?? 0) + 1} of ${progress?.total}: ${lesson.title}`);
    this.printBoard();
    const last = this.match.plies.at(-1);
    if (last?.by === 'arena') printLine(`The Arena plays ${last.move}.`);
    if (this.match.cheat) printLine(`Cheat: ${cheatText(this.match.cheat)}.`);
    printLine(lesson.text);
    const orFlip = this.seat?.canFlip ? ', or flip' : '';
    printLine(`You are ${position.toText().symbols[seat]}. Type ${GAMES[game].notation}${orFlip}, or hint.`);
  }

  private introduce({ seat }: SeatController): void {
    const { game, players, position } = this.match;
    const { symbols } = position.toText();
    const sides = SEATS.map((each) => `${players[each]} (${symbols[each]})`).join(' against ');
    printLine(
      `${GAMES[game].title}: ${sides}.${this.ownSeats.length > 1 ? '' : ` You are ${symbols[seat]}.`}`,
    );
    printLine(`Type ${GAMES[game].notation}, or help, and press Enter.`);
    if (this.match.hidesCheats)
      printLine(`${symbols.first} must move first. Nobody will name a cheat: type flip if you see one.`);
    for (const ply of this.match.plies.keys()) this.printMove(ply);
  }

  /** Where there is one match at a time, the plain printer has already listed it. */
  private printMove(ply: number): void {
    const { players, moves } = this.match;
    if (this.session.layout === 'many')
      printLine(`${ply + 1}. ${players[this.match.turnAt(ply)]}: ${moves[ply]}`);
  }

  private askForMove(seat: SeatController): void {
    this.printBoard();
    const whose = this.ownSeats.length > 1 ? `${this.match.players[seat.seat]} to move` : 'Your move';
    printLine(`${whose}.${this.timeText(seat)}`);
    if (seat.mode === 'assist') void this.printHint();
  }

  private timeText({ seat }: SeatController): string {
    const left = this.match.timeLeft(seat);
    return left === undefined ? '' : ` You have ${durationText(left)}.`;
  }

  private scheduleLowTimeWarning(seat: SeatController): void {
    clearTimeout(this.lowTimeTimer);
    const clock = this.match.clocks[seat.seat];
    if (clock?.since === undefined) return;
    const waitMs = (this.match.timeLeft(seat.seat) ?? 0) - lowTimeMs(clock);
    if (waitMs > 0)
      this.lowTimeTimer = setTimeout(() => printLine(`Time is short.${this.timeText(seat)}`), waitMs);
  }
}
