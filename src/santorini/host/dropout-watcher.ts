import { Deadline, Wait } from '../../common/deadline.ts';
import { fail } from '../../common/result.ts';
import type { PlayerFailure } from '../../match/causes.ts';
import type { Referee } from '../../match/referee.ts';
import type { Session } from '../../session/session.ts';
import { diagnoseBot } from './likely-cause.ts';
import { DISCONNECTED, type DropoutHandler, type Participant } from './participant.ts';
import type { Roster, RosterEvent } from './roster.ts';

/** Drops that are this close in time have one cause. A forfeit waits this long, in case others follow. */
const TOGETHER_MS = 1000;
/** A bot that leaves this soon after its only game is one that always does. */
const QUIT_AFTER_GAME_MS = 2000;
/** Fewer games may well run out of time together by chance. */
const MIN_SILENT_GAMES = 3;
/** After this many pauses with no game finished in between, the bots are at fault, and drops count as usual. */
const MAX_PAUSES_IN_A_ROW = 3;

const VOID = 'most bots dropped out together, so the game will be played again';

interface DropoutOptions {
  readonly graceMs: number;
  readonly moveMs: number;
  /** Nobody is there to say that play should go on, so a pause that lasts too long ends the session. */
  readonly isUnattended?: boolean;
  /** What `--resume` takes. */
  readonly tournament?: string;
  hasGamesLeft(bot: Participant): boolean;
}

/** A bot that is being waited for. */
interface MissingBot {
  readonly since: number;
  readonly grace: Deadline;
  readonly wait: Wait;
  /** `silent`: it is still connected, but ran out of time along with the others. `quit`: it left after its game. */
  readonly kind: 'dropped' | 'silent' | 'quit';
  isOverdue: boolean;
}

/** Waits for the bots that connect by themselves when they drop out, and pauses play when most do so together. */
export class DropoutWatcher implements DropoutHandler {
  readonly lateAnswerMs: number;
  private bots: readonly Participant[] = [];
  private readonly missing = new Map<Participant, MissingBot>();
  /** The games in play that have one of these bots. */
  private readonly games = new Set<Referee>();
  /** The bots whose loss on time waits for a sign that the network still works. */
  private readonly timeouts = new Map<Participant, Wait>();
  private pause: { readonly wait: Wait; readonly statusBefore: string } | undefined;
  private pausesInARow = 0;
  private readonly unsubscribe: () => void;

  constructor(
    private readonly session: Pick<Session, 'notices' | 'status' | 'actions' | 'lifetime'>,
    roster: Roster,
    private readonly options: DropoutOptions,
  ) {
    this.lateAnswerMs = options.graceMs;
    for (const bot of roster.participants)
      if (!bot.house && !bot.isLaunched && !bot.isWithdrawn) this.watch(bot);
    this.unsubscribe = roster.subscribe((event) => this.onRosterChange(event));
  }

  /** Present while play is paused. */
  get resumed(): Promise<unknown> | undefined {
    return this.pause?.wait.over;
  }

  getReady(bot: Participant): Promise<unknown> | undefined {
    return this.missing.get(bot)?.wait.over;
  }

  async judgeDrop(): Promise<PlayerFailure> {
    if (this.bots.length > 1) await new Wait(TOGETHER_MS).over;
    return DISCONNECTED;
  }

  release(bot: Participant): void {
    this.bots = this.bots.filter((other) => other !== bot);
    bot.dropoutHandler = undefined;
    this.onReturn(bot);
  }

  addGame(game: Referee, players: readonly Participant[]): void {
    if (!players.some(({ dropoutHandler }) => dropoutHandler === this)) return;
    this.games.add(game);
    game.match.subscribe((event) => {
      if (event.type !== 'result') return;
      this.games.delete(game);
      if (event.result.cause !== 'abandoned') this.pausesInARow = 0;
    });
  }

  /** A failed network closes no connection. It shows as every game running out of time, with no bot heard from. */
  confirmTimeout(bot: Participant): Promise<unknown> | undefined {
    const { connection, dropoutHandler } = bot;
    const wasAnswering = connection && connection.traffic.answers > 0 && connection.lateAnswers.count === 0;
    if (dropoutHandler !== this || !wasAnswering || this.games.size < MIN_SILENT_GAMES) return undefined;
    const wait = new Wait(this.options.moveMs);
    this.timeouts.set(bot, wait);
    void wait.over.then(() => this.timeouts.delete(bot));
    if (this.timeouts.size >= this.games.size && this.pausesInARow < MAX_PAUSES_IN_A_ROW) {
      for (const silent of this.timeouts.keys()) this.waitFor(silent, 'silent');
      this.startPause(`all ${this.games.size} games ran out of time together`);
    }
    return wait.over;
  }

  close(): void {
    this.unsubscribe();
    for (const { grace } of this.missing.values()) grace.stop();
    for (const wait of this.timeouts.values()) wait.end();
  }

  private watch(bot: Participant): void {
    this.bots = [...this.bots, bot];
    bot.dropoutHandler = this;
    this.listenTo(bot);
  }

  private listenTo(bot: Participant): void {
    if (!bot.connection) return;
    bot.connection.onInput = () => {
      if (this.timeouts.size > 0) for (const wait of this.timeouts.values()) wait.end();
      if (this.pause && this.missing.has(bot)) this.onReturn(bot);
    };
  }

  private onRosterChange({ type, bot }: RosterEvent): void {
    if (bot.dropoutHandler !== this) {
      if (type === 'admitted') this.watch(bot);
      return;
    }
    if (type === 'joined') {
      this.listenTo(bot);
      this.onReturn(bot);
      return;
    }
    const { gamesFinished = 0, idleSince = Number.NEGATIVE_INFINITY } = bot.lastConnection?.traffic ?? {};
    const hasQuit = gamesFinished === 1 && performance.now() - idleSince < QUIT_AFTER_GAME_MS;
    this.waitFor(bot, hasQuit || type === 'closed' ? 'quit' : 'dropped');
    const together = this.awaited.filter(
      ([, { kind, since }]) => kind === 'dropped' && performance.now() - since < TOGETHER_MS,
    );
    if (this.isMost(together.length) && this.pausesInARow < MAX_PAUSES_IN_A_ROW) {
      // Between games, a bot has been sent nothing that could have crashed it.
      const connection = Number.isFinite(idleSince) ? undefined : bot.lastConnection;
      const cause = connection && diagnoseBot('disconnected', connection).likelyCause;
      this.startPause(
        'most bots disconnected together',
        cause && `If ${bot.name} crashed, the likely cause: ${cause}`,
      );
    }
    this.review();
  }

  /** The missing bots that have games left. */
  private get awaited(): [Participant, MissingBot][] {
    return [...this.missing].filter(([bot]) => this.options.hasGamesLeft(bot));
  }

  private isMost(count: number): boolean {
    const { hasGamesLeft } = this.options;
    const present = this.bots.filter((bot) => bot.connection && !this.missing.has(bot) && hasGamesLeft(bot));
    return count >= 2 && count > present.length;
  }

  private waitFor(bot: Participant, kind: MissingBot['kind']): void {
    this.stopWaitingFor(bot);
    const grace = new Deadline(() => {
      missing.isOverdue = true;
      this.review();
    });
    const missing: MissingBot = { since: performance.now(), grace, wait: new Wait(), kind, isOverdue: false };
    this.missing.set(bot, missing);
    grace.start(this.options.graceMs);
  }

  private stopWaitingFor(bot: Participant): void {
    this.missing.get(bot)?.grace.stop();
    this.missing.get(bot)?.wait.end();
    this.missing.delete(bot);
  }

  private onReturn(bot: Participant): void {
    this.stopWaitingFor(bot);
    this.review();
  }

  /** Gives up on the bots whose time is over, unless most are missing, and ends a pause once nobody is waited for. */
  private review(): void {
    const { graceMs, isUnattended, tournament, hasGamesLeft } = this.options;
    const { awaited } = this;
    const notBack = `did not come back within ${graceMs / 1000} s`;
    // Only the player to move can be seen to be silent, so it stands for its opponent too.
    const count = awaited.length + awaited.filter(([, { kind }]) => kind === 'silent').length;
    if (awaited.some(([, { isOverdue }]) => isOverdue) && this.isMost(count)) {
      const advice = tournament
        ? `go on with --resume ${tournament}`
        : '--resume needs a host without --no-record';
      if (isUnattended) this.session.lifetime.end(fail(`${awaited.length} bots ${notBack}: ${advice}`));
      else this.startPause(`most bots ${notBack}`);
    } else {
      for (const [bot, { isOverdue }] of this.missing) {
        if (!isOverdue) continue;
        this.stopWaitingFor(bot);
        if (hasGamesLeft(bot))
          this.session.notices.add(`${bot.name} ${notBack}, and loses the games that it misses`);
      }
    }
    const names = this.awaited.map(([{ name }]) => name);
    if (this.pause && names.length > 0)
      this.session.status.update({ text: `Paused: waiting for ${names.join(', ')}` });
    else this.endPause();
  }

  private startPause(why: string, remark?: string): void {
    if (this.pause) return;
    const { status, notices, actions } = this.session;
    this.pause = { wait: new Wait(), statusBefore: status.text };
    this.pausesInARow++;
    for (const game of this.games) game.abandon(VOID);
    notices.add(
      `${why}: the games in play are void, and play is paused until the bots are back${remark ? `. ${remark}` : ''}`,
    );
    status.update({ text: 'Paused' });
    actions.set([{ name: 'end-pause', label: 'go on without them', run: () => this.goOnWithoutThem() }]);
  }

  private goOnWithoutThem(): void {
    for (const bot of this.missing.keys()) this.stopWaitingFor(bot);
    this.endPause();
  }

  private endPause(): void {
    if (!this.pause) return;
    const { status, notices, actions } = this.session;
    status.update({ text: this.pause.statusBefore });
    actions.set([]);
    notices.add('play goes on');
    this.pause.wait.end();
    this.pause = undefined;
  }
}
