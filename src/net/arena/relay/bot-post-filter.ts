import type { Result } from '../../../common/result.ts';
import type { SeatController } from '../../../match/seat-controller.ts';
import type { HttpBody } from '../../http-client.ts';
import { findTeamFault } from '../faults.ts';
import { type ArenaAction, isFlip } from '../protocol.ts';

/**
 * A bot that has posted fewer moves than it had turns may still be answering an old position. It gets this long to
 * post again, before its last post counts as its move for the current position.
 */
const CATCH_UP_MS = 1500;

interface BotPost {
  readonly action: Result<ArenaAction>;
  readonly body: HttpBody;
}

interface BotPostCallbacks {
  /** Whether a move for this turn has already been sent. */
  hasMoved(): boolean;
  /** Sends a post that was held. */
  release(post: BotPost): void;
  /** Shows a notice. The text is worded to follow "the bot". */
  notify(text: string): void;
}

/** Who gets the seat if the bot cannot go on: the person who tried to give it back, or the engine. */
type FallbackMode = 'manual' | 'auto';

/**
 * Decides which of a bot's posts reach the Arena. All of them do until someone takes over. After that the bot
 * still receives the stream and still posts moves, which are held. A post does not say which turn it is for, so
 * this class works that out when the bot gets its seat back.
 */
export class BotPostFilter {
  private wasTakenOver: boolean;
  private hasClosedStream = false;
  private postCount = 0;
  /** The latest post that was held back, and the ply at which it came. */
  private held: (BotPost & { readonly ply: number }) | undefined;
  private catchUpTimer: NodeJS.Timeout | undefined;

  constructor(
    readonly controller: SeatController,
    private readonly callbacks: BotPostCallbacks,
  ) {
    let { mode } = controller;
    this.wasTakenOver = mode !== 'bot';
    controller.subscribe(() => {
      if (controller.mode === mode) return;
      mode = controller.mode;
      this.wasTakenOver = true;
      this.releaseIfCurrent('manual');
    });
  }

  /** Whether to forward the post now. If not, it is held, and may be sent through `release` now or later. */
  admit(post: BotPost): boolean {
    const { match, mode } = this.controller;
    this.postCount++;
    if (!this.wasTakenOver) return true;
    this.held = { ...post, ply: match.position.ply };
    if (mode !== 'bot') match.addLogLine({ from: 'Bot, held', text: post.body.bytes.toString() });
    this.releaseIfCurrent('auto');
    return false;
  }

  onStreamOpened(): void {
    this.hasClosedStream = false;
  }

  /** Call it when the bot closes its stream. */
  onStreamClosed(): void {
    const { result, cheat, position } = this.controller.match;
    this.hasClosedStream = true;
    if (this.wasTakenOver) this.releaseIfCurrent('auto');
    else if (!result && !cheat && !position.outcome)
      this.callbacks.notify('closed its stream in mid-battle: you can take over');
  }

  close(): void {
    clearTimeout(this.catchUpTimer);
  }

  /**
   * Sends the held post if it is for the current position. If the bot has gone, or the post would forfeit the
   * battle, the seat changes to the fallback mode instead.
   */
  private releaseIfCurrent(fallbackMode: FallbackMode, hasWaited = false): void {
    const { held, controller } = this;
    const { match, seat } = controller;
    const { cheat, position } = match;
    clearTimeout(this.catchUpTimer);
    if (match.result || controller.mode !== 'bot') return;
    const answersCheat = cheat && held && isFlip(held.action);
    const isBotsTurn = position.turn === seat && !position.outcome && !this.callbacks.hasMoved();
    // A bot posts once for each of its turns, unless it skips turns that have passed.
    const turnCount = Math.floor(position.ply / 2) + 1;

    if (this.hasClosedStream && !answersCheat) this.takeSeatFromBot(fallbackMode, 'has closed its stream');
    else if (!held || !(cheat || (isBotsTurn && held.ply === position.ply))) return;
    else if (!hasWaited && (cheat ? !answersCheat : this.postCount < turnCount))
      this.catchUpTimer = setTimeout(() => this.releaseIfCurrent('auto', true), CATCH_UP_MS);
    else {
      const fault = findTeamFault(match, seat, held.action);
      this.held = undefined;
      this.postCount = turnCount;
      if (fault) this.takeSeatFromBot(fallbackMode, `${fault.why}; it may have lost track of the game`);
      else this.callbacks.release(held);
    }
  }

  private takeSeatFromBot(fallbackMode: FallbackMode, why: string): void {
    const sequel = fallbackMode === 'auto' ? 'the engine plays on' : 'the seat stays yours';
    this.callbacks.notify(`${why}, so ${sequel}`);
    this.controller.setMode(fallbackMode);
  }
}
