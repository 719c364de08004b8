import { movesToEnd } from '../engines/engine.ts';
import { allowsWin, findSafeMove, GAMES, winningMoves } from '../games/games.ts';
import { type Move, otherSeat, type PoorMove, type Position, type Seat } from '../games/rules.ts';
import { after } from '../games/walk.ts';
import type { Match } from '../match/match.ts';
import {
  defenceKept,
  type EvaluatedMove,
  outlookLost,
  type PositionValue,
  winningChance,
} from './evaluate.ts';

/** Losses of outlook, which runs from -1 to 1. */
const MISTAKE = 0.3;
const BLUNDER = 0.7;

/** A beginner can follow a forced win of this many moves. A longer one is explained by what shows on the board. */
const SHORT_WIN = 3;
/** Down to this outlook a game is still open. */
const PLAYABLE = -0.3;

/**
 * What a slip does: it allows or misses a win at once, allows or misses a short forced win, changes the result of
 * perfect play, or worsens the estimate. A `slide` is none of these, but the worst move of a game that was lost slowly.
 */
type SlipReason = 'allows-win' | 'misses-win' | 'short-win' | 'result' | 'chances' | 'slide';

/** A move that a review marks. */
export interface Slip {
  readonly kind: 'mistake' | 'blunder';
  readonly reason: SlipReason;
  readonly better: Move;
  /** The play that the engine expects, starting with `better`. */
  readonly line: readonly Move[];
  /** Words that follow the move: "lets Bo win at once in D". */
  readonly why: string;
}

/** Judges a move by the evaluations before and after it. It does no search. Undefined if the move is sound. */
export function findSlip(evaluated: EvaluatedMove, sides: Sides): Slip | undefined {
  const { position, move, before, next } = evaluated;
  const wins = winningMoves(position);
  if (wins.includes(move)) return undefined;
  const losesAtOnce = allowsWin(position, move);
  const forced = wins.length > 0 || losesAtOnce ? forcedMove(position, wins, before.line[0]) : undefined;
  const lost = outlookLost(evaluated);
  // Where every move allows a win, the game was lost earlier.
  const better = forced ?? (lost >= MISTAKE && !losesAtOnce ? before.line[0] : undefined);
  if (!better) return undefined;

  // A move that leaves the game level or better has missed a chance, but thrown nothing away.
  const kind = losesAtOnce || (lost >= BLUNDER && next.outlook > 0) ? 'blunder' : 'mistake';
  const line = better === before.line[0] ? before.line : [better];
  const reason = losesAtOnce ? 'allows-win' : wins.length > 0 ? 'misses-win' : deeperReason(evaluated);
  return { kind, reason, better, line, why: explainMove(evaluated, better, sides) };
}

/** The moves of the shortest proven win that a move misses or allows. Infinity if there is none. */
const shortestWin = ({ before, next }: EvaluatedMove): number =>
  Math.min(movesToWin(before) ?? Infinity, movesToWin(next) ?? Infinity);

function deeperReason(evaluated: EvaluatedMove): SlipReason {
  if (shortestWin(evaluated) <= SHORT_WIN) return 'short-win';
  return evaluated.before.verdict || evaluated.next.verdict ? 'result' : 'chances';
}

/** How hard it is to see what is wrong with a move, from 0 to 3. */
export function difficultyOf(evaluated: EvaluatedMove, { reason }: Slip): number {
  const { verdict } = evaluated.before;
  const wasHopeless = verdict?.result === 'loss' && (movesToEnd(verdict) ?? Infinity) <= SHORT_WIN;
  // The move that made it hopeless teaches more than the last one.
  if (reason === 'allows-win') return wasHopeless ? 2 : 0;
  if (reason === 'misses-win') return 0;
  return reason === 'short-win' ? 1 : 3;
}

/** Sorts slips of one difficulty: the costliest first, and then the one with the shortest proof. */
export const byCost = (a: EvaluatedMove, b: EvaluatedMove): number =>
  outlookLost(b) - outlookLost(a) || shortestWin(a) - shortestWin(b) || 0;

/**
 * Of the loser's moves, the one that lost the game: the costliest since the game was last open. If it was lost from the
 * start, the one that most shortened the defence. Undefined if the engine has no better move for any of them.
 */
export function losingMove(moves: readonly EvaluatedMove[]): EvaluatedMove | undefined {
  const lastOpen = moves.findLastIndex(({ before }) => before.outlook >= PLAYABLE);
  const worst = (among: readonly EvaluatedMove[], cost: (move: EvaluatedMove) => number) =>
    among.filter((move) => cost(move) > 0).sort((a, b) => cost(b) - cost(a))[0];
  return (
    worst(moves.slice(Math.max(lastOpen, 0)), outlookLost) ??
    worst(moves, outlookLost) ??
    worst(moves, (move) => 1 - defenceKept(move))
  );
}

/** Marks the move that lost a game, where it cost too little for `findSlip`. */
export function slideSlip(evaluated: EvaluatedMove, sides: Sides): Slip {
  const { line } = evaluated.before;
  const [better = evaluated.move] = line;
  return { kind: 'mistake', reason: 'slide', better, line, why: explainMove(evaluated, better, sides) };
}

/** A move that wins at once, or else one that does not lose at once. The engine's choice is preferred. */
function forcedMove(position: Position, wins: readonly Move[], best: Move | undefined): Move | undefined {
  if (wins.length > 0) return wins.find((win) => win === best) ?? wins[0];
  return best && !allowsWin(position, best) ? best : findSafeMove(position);
}

// The sentence that says what is wrong with a move. Each game adds its own reasons, in its `Tactics`.

/** Who plays. The person at this machine is spoken to as "you". */
type Sides = Pick<Match, 'players' | 'ownSeat'>;

/** Words that follow the move, such as "misses a win in 3". `hidesAnswer` leaves out where a missed win is. */
export function explainMove(
  evaluated: EvaluatedMove,
  better: Move,
  { players, ownSeat }: Sides,
  { hidesAnswer = false } = {},
): string {
  const { position, move: played, next } = evaluated;
  const other = otherSeat(position.turn);
  const asOwner = (seat: Seat) => (seat === ownSeat ? 'your' : `${players[seat]}'s`);
  const move: PoorMove = {
    position,
    played,
    better,
    reply: next.line[0],
    movers: asOwner(position.turn),
    opponent: other === ownSeat ? 'you' : players[other],
    opponents: asOwner(other),
  };
  return winAtOnce(move, hidesAnswer) ?? shortWin(move, evaluated) ?? longTerm(move, evaluated);
}

/** "in D", or "in C or G". */
function describeWins({ game }: Position, wins: readonly Move[]): string {
  const [first = '', second] = new Set(wins.map((win) => GAMES[game].tactics.describeWin(win)));
  if (!second) return first;
  const shared = first.slice(0, first.lastIndexOf(' ') + 1);
  return `${first} or ${second.startsWith(shared) ? second.slice(shared.length) : second}`;
}

function winAtOnce({ position, played, opponent }: PoorMove, hidesAnswer: boolean): string | undefined {
  const missed = winningMoves(position);
  const allowed = winningMoves(after(position, played));
  const parts = [
    missed.length > 0 && `misses a win at once${hidesAnswer ? '' : ` ${describeWins(position, missed)}`}`,
    allowed.length > 0 && `lets ${opponent} win at once ${describeWins(position, allowed)}`,
  ];
  return parts.filter(Boolean).join(', and ') || undefined;
}

/** How many moves the side to move needs for a proven win: Infinity if that is unknown, undefined without a proof. */
const movesToWin = ({ verdict }: PositionValue): number | undefined =>
  verdict?.result === 'win' ? (movesToEnd(verdict) ?? Number.POSITIVE_INFINITY) : undefined;

const inMoves = (moves: number): string => (Number.isFinite(moves) ? ` in ${moves}` : '');

/** "in C or G", if the move makes one or two threats, and every answer leaves one of them. */
function unstoppableThreat(position: Position, move: Move): string | undefined {
  const next = after(position, move);
  const threats = winningMoves(next, position.turn).slice(0, 2);
  const leavesOne = (answer: Move) => winningMoves(after(next, answer)).some((win) => threats.includes(win));
  return threats.length > 0 && next.legalMoves().every(leavesOne)
    ? describeWins(position, threats)
    : undefined;
}

function shortWin({ position, played, reply, opponent }: PoorMove, { before, next }: EvaluatedMove) {
  const [missed, allowed] = [movesToWin(before), movesToWin(next)];
  if (reply && allowed && allowed <= SHORT_WIN) {
    const threat = unstoppableThreat(after(position, played), reply);
    const start = missed && missed <= SHORT_WIN ? `misses a win in ${missed}, and ` : '';
    return threat
      ? `${start}lets ${opponent} play ${reply}, and then nothing stops a win ${threat}`
      : `${start}lets ${opponent} force a win in ${allowed}, starting with ${reply}`;
  }
  return missed && missed <= SHORT_WIN ? `misses a win in ${missed}` : undefined;
}

/** The game's own reason, if it has one, and what the move does to the result. */
function longTerm(move: PoorMove, evaluated: EvaluatedMove): string {
  const reason = GAMES[move.position.game].tactics.explain?.(move);
  const result = provenChange(move, evaluated);
  if (reason && result) return `${reason}, and ${result.short}`;
  return reason ?? result?.full ?? chanceLost(move, evaluated);
}

function provenChange({ reply, opponent }: PoorMove, { before, next }: EvaluatedMove) {
  const [missed, allowed] = [movesToWin(before), movesToWin(next)];
  if (missed && allowed) {
    const text = `turns a win${inMoves(missed)} into a loss${inMoves(allowed)}`;
    return { short: 'turns a win into a loss', full: `${text}, if both sides play perfectly` };
  }
  const longest = before.verdict?.result === 'loss' && movesToEnd(before.verdict);
  if (allowed && longest && allowed < longest) {
    const text = `loses in ${allowed}, where the best defence lasts ${longest} moves`;
    return { short: text, full: text };
  }
  if (allowed) {
    const full = `lets ${opponent} force a win${inMoves(allowed)}${reply ? `, starting with ${reply}` : ''}`;
    return { short: `loses${inMoves(allowed)} against best play`, full };
  }
  if (!missed) return undefined;
  const isDraw = next.verdict?.result === 'draw';
  const short = `gives up a forced win${inMoves(missed)}`;
  return {
    short,
    full: `misses a forced win${inMoves(missed)}${isDraw ? `, and lets ${opponent} hold a draw` : ''}`,
  };
}

function chanceLost({ movers, reply }: PoorMove, { before, next }: EvaluatedMove): string {
  const [from, to] = [before.outlook, -next.outlook].map((outlook) => Math.round(winningChance(outlook)));
  return `cuts ${movers} chances from ${from}% to ${to}%${reply ? `, if it is answered with ${reply}` : ''}`;
}
