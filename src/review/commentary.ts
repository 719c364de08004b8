import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { Observable } from '../common/observable.ts';
import { OUTLOOK } from '../engines/engine.ts';
import { EnginePool } from '../engines/pool.ts';
import { spawnEngineWorker } from '../engines/thread.ts';
import { GAMES, isSameMove, winningMoves } from '../games/games.ts';
import { otherSeat, type Position } from '../games/rules.ts';
import type { Match } from '../match/match.ts';
import { evaluate, type PositionValue } from './evaluate.ts';
import { findSlip, type Slip } from './slip.ts';

/** Each search is followed by a rest, so that catching up with a long game never takes a whole core. */
const USUAL_PACE = { searchMs: 80, restMs: 60 };
/** While quick bots keep the main thread busy, even a search at a low priority slows them. */
const BUSY_PACE = { searchMs: 10, restMs: 240 };
const BUSY_FROM_SHARE = 0.6;

/** The position after `ply` plies of a match. */
export interface MatchPosition {
  readonly match: Match;
  readonly ply: number;
}

interface MatchNotes {
  readonly values: Map<number, PositionValue>;
  /** By the position that the move led to. */
  readonly slips: Map<number, Slip | undefined>;
  failure?: string;
}

/** A short search may miss what an earlier one proved: a loss stays one, and so does a win while its line is followed. */
function provenAfter(
  before: PositionValue,
  followsLine: boolean,
  next: PositionValue,
): PositionValue | undefined {
  const wasLost = before.verdict?.result === 'loss';
  if (!wasLost && !(before.verdict?.result === 'win' && followsLine)) return undefined;
  const result = wasLost ? 'win' : 'loss';
  const line = followsLine && before.line.length > 1 ? before.line.slice(1) : next.line;
  return { outlook: OUTLOOK[result], exact: true, verdict: { result }, line };
}

/** Evaluates games for a spectator, on one worker of its own that gets only the CPU time that no player wants. */
export class Commentary extends Observable {
  private readonly notes = new WeakMap<Match, MatchNotes>();
  private wanted: (() => Iterable<MatchPosition>) | undefined;
  private isWorking = false;
  private lastLoad = performance.eventLoopUtilization();

  constructor(private readonly pool = new EnginePool(1, () => spawnEngineWorker({ yields: true }))) {
    super();
  }

  /** What the position is worth to the side to move, if it has been searched. */
  valueAt(match: Match, ply: number): PositionValue | undefined {
    const value = this.notes.get(match)?.values.get(ply);
    if (!value || value.verdict) return value;
    const before = this.valueAt(match, ply - 1);
    if (!before) return value;
    const followsLine = isSameMove(match.game, match.plies[ply - 1]?.move ?? '', before.line[0]);
    return provenAfter(before, followsLine, value) ?? value;
  }

  /** From -1 to 1, for the first player. */
  outlookAt(match: Match, ply: number): number | undefined {
    const outlook = this.valueAt(match, ply)?.outlook;
    return outlook === undefined || match.turnAt(ply) === 'first' ? outlook : -outlook;
  }

  /** What was wrong with the move that led to this position. A random opening's moves are nobody's fault. */
  slipAt(match: Match, ply: number): Slip | undefined {
    const { slips } = this.notesOf(match);
    const [before, next, last] = [
      this.valueAt(match, ply - 1),
      this.valueAt(match, ply),
      match.plies[ply - 1],
    ];
    if (!slips.has(ply) && before && next && last && last.by !== 'unknown') {
      const position = match.positionAt(ply - 1);
      slips.set(ply, findSlip({ position, move: last.move, before, next }, match));
    }
    return slips.get(ply);
  }

  /** Why the engine could not evaluate this match. It is not asked again. */
  failureOf(match: Match): string | undefined {
    return this.notes.get(match)?.failure;
  }

  /** Searches the positions that `wanted` gives, the most urgent first. Returns a function that stops it. */
  start(wanted: () => Iterable<MatchPosition>): () => void {
    this.wanted = wanted;
    this.wake();
    return () => {
      if (this.wanted === wanted) this.wanted = undefined;
    };
  }

  /** Call it when other positions may be wanted. */
  wake(): void {
    if (!this.isWorking && this.wanted) void this.work();
  }

  close(): Promise<void> {
    this.wanted = undefined;
    return this.pool.close();
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    for (let next = this.nextPosition(); next; next = this.nextPosition()) {
      const { match, ply } = next;
      const { searchMs, restMs } = this.nextPace();
      const value = await evaluate(this.pool, match.positionAt(ply), match.history(ply), {
        timeMs: searchMs,
      });
      if (!value) break;
      if (value.ok) this.notesOf(match).values.set(ply, value.value);
      else this.notesOf(match).failure = value.reason;
      this.emit();
      await sleep(restMs, undefined, { ref: false });
    }
    this.isWorking = false;
  }

  private nextPace(): typeof USUAL_PACE {
    const load = performance.eventLoopUtilization();
    const { utilization } = performance.eventLoopUtilization(load, this.lastLoad);
    this.lastLoad = load;
    return utilization > BUSY_FROM_SHARE ? BUSY_PACE : USUAL_PACE;
  }

  private nextPosition(): MatchPosition | undefined {
    for (const { match, ply } of this.wanted?.() ?? [])
      if (ply <= match.plies.length && !this.notesOf(match).values.has(ply) && !this.failureOf(match))
        return { match, ply };
    return undefined;
  }

  private notesOf(match: Match): MatchNotes {
    const notes = this.notes.get(match) ?? { values: new Map(), slips: new Map() };
    this.notes.set(match, notes);
    return notes;
  }
}

const SHORT_WIN_PLIES = 5;

/** One sentence for a spectator, about the last move or the position that it led to. */
export interface Caption {
  readonly kind: 'blunder' | 'missed-win' | 'threat';
  readonly text: string;
}

/** The caption of a position of a match, if there is something to say. It uses nothing that happened later. */
export function captionOf(commentary: Commentary, match: Match, position: Position): Caption | undefined {
  return position.outcome
    ? undefined
    : (slipCaption(commentary, match, position.ply) ?? threatCaption(match, position));
}

function slipCaption(commentary: Commentary, match: Match, ply: number): Caption | undefined {
  const slip = commentary.slipAt(match, ply);
  if (!slip) return undefined;
  const [before, next] = [ply - 1, ply].map((each) => commentary.valueAt(match, each)?.verdict);
  // The searches are short. A long win may still be there unseen, and a small loss of outlook may be their own error.
  const isWinMissed =
    before?.result === 'win' && (next !== undefined || (before.plies ?? Infinity) <= SHORT_WIN_PLIES);
  if (slip.kind !== 'blunder' && !isWinMissed) return undefined;
  const text = `${match.players[match.turnAt(ply - 1)]}'s ${match.plies[ply - 1]?.move} ${slip.why}.`;
  return { kind: slip.kind === 'blunder' ? 'blunder' : 'missed-win', text };
}

function threatCaption({ players, game }: Match, position: Position): Caption | undefined {
  for (const seat of [position.turn, otherSeat(position.turn)]) {
    const wins = new Set(winningMoves(position, seat).map((move) => GAMES[game].tactics.describeWin(move)));
    const verb = seat === position.turn ? 'can win' : 'threatens to win';
    if (wins.size > 0)
      return { kind: 'threat', text: `${players[seat]} ${verb} ${[...wins].slice(0, 2).join(' or ')}.` };
  }
  return undefined;
}
