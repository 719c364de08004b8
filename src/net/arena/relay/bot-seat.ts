import type { Result } from '../../../common/result.ts';
import type { SeatController } from '../../../match/seat-controller.ts';
import { faultOf } from '../faults.ts';
import { type Action, isFlip } from '../protocol.ts';
import type { Payload } from '../requests.ts';

/** How long a bot that seems to be behind gets to catch up, before its last post is taken for its present answer. */
const CATCH_UP_MS = 1500;

interface BotPost {
  readonly action: Result<Action>;
  readonly payload: Payload;
}

interface BotLine {
  /** Whether a move for this turn has gone out already. */
  hasMoved(): boolean;
  /** Sends a post that was held. */
  release(post: BotPost): void;
  /** Finishes "the bot …". */
  tell(text: string): void;
}

type Heir = 'manual' | 'auto';

/**
 * Decides which of a bot's posts go through. Until someone takes over, all do. The bot hears the whole stream
 * all along, so it answers turns that are no longer its own, and a post does not say which turn it answers.
 */
export class BotSeat {
  private wasTakenOver: boolean;
  private hasLeft = false;
  private posts = 0;
  /** The latest post that has not gone through, and the ply at which it came. */
  private held: (BotPost & { readonly ply: number }) | undefined;
  private catchUp: NodeJS.Timeout | undefined;

  constructor(
    readonly pilot: SeatController,
    private readonly line: BotLine,
  ) {
    let { mode } = pilot;
    this.wasTakenOver = mode !== 'bot';
    pilot.subscribe(() => {
      if (pilot.mode === mode) return;
      mode = pilot.mode;
      this.wasTakenOver = true;
      this.resume('manual');
    });
  }

  /** Whether the post goes through as it is. One that does not may be released, now or later. */
  admit(post: BotPost): boolean {
    const { match, mode } = this.pilot;
    this.posts++;
    if (!this.wasTakenOver) return true;
    this.held = { ...post, ply: match.position.ply };
    if (mode !== 'bot') match.addLogLine({ from: 'Bot, held', text: post.payload.bytes.toString() });
    this.resume('auto');
    return false;
  }

  /** The bot has closed its stream. */
  left(): void {
    const { result, cheat, position } = this.pilot.match;
    this.hasLeft = true;
    if (this.wasTakenOver) this.resume('auto');
    else if (!result && !cheat && !position.outcome)
      this.line.tell('closed its stream in mid-battle: Tab takes over');
  }

  close(): void {
    clearTimeout(this.catchUp);
  }

  /** Sends the held post if it answers the present position. A bot that cannot go on loses the seat, not the battle. */
  private resume(heir: Heir, hasWaited = false): void {
    const { held, pilot } = this;
    const { match, seat } = pilot;
    const { cheat, position } = match;
    clearTimeout(this.catchUp);
    if (match.result || pilot.mode !== 'bot') return;
    const answersCheat = cheat && held && isFlip(held.action);
    const isItsTurn = position.turn === seat && !position.outcome && !this.line.hasMoved();
    // A bot answers each of its turns once, unless it skips those that have passed.
    const turns = Math.floor(position.ply / 2) + 1;

    if (this.hasLeft && !answersCheat) this.unseat(heir, 'has closed its stream');
    else if (!held || !(cheat || (isItsTurn && held.ply === position.ply))) return;
    else if (!hasWaited && (cheat ? !answersCheat : this.posts < turns))
      this.catchUp = setTimeout(() => this.resume('auto', true), CATCH_UP_MS);
    else {
      const fault = faultOf(match, seat, held.action);
      this.held = undefined;
      this.posts = turns;
      if (fault) this.unseat(heir, `${fault.why}; it may have lost track of the game`);
      else this.line.release(held);
    }
  }

  private unseat(heir: Heir, why: string): void {
    this.line.tell(`${why}, so ${heir === 'auto' ? 'the engine plays on' : 'the seat stays yours'}`);
    this.pilot.setMode(heir);
  }
}
