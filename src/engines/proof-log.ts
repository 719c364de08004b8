import type { Move } from '../games/rules.ts';
import type { Analysis, KnownResult } from './engine.ts';
import type { SearchRequest } from './requests.ts';

const MAX_PROOFS = 2000;

/** A known result, and the worker whose transposition table holds the rest of its proof. */
export interface Proof {
  readonly known: KnownResult;
  readonly workerId: number;
}

const keyOf = ({ game, variant, from }: SearchRequest, moves: readonly Move[]): string =>
  `${game} ${JSON.stringify(variant)} ${from} ${moves.join(' ')}`;

const pliesOf = ({ plies }: KnownResult): number => plies ?? Infinity;

/** The result for the other side, after a move that reaches `known`. */
function afterMove({ result, plies, moves }: KnownResult, move: Move | undefined): KnownResult {
  return {
    result: result === 'win' ? 'loss' : 'win',
    plies: plies && plies - 1,
    moves: moves[0] === move ? moves.slice(1) : [],
  };
}

/** Remembers the latest proven wins and losses, so that the next search of a game starts from them. */
export class ProofLog {
  private readonly proofs = new Map<string, Proof>();

  record(request: SearchRequest, { lines, exact }: Analysis, workerId: number): void {
    for (const [index, { move, moves, verdict }] of lines.entries()) {
      if (!verdict || verdict.result === 'draw') continue;
      const known = { result: verdict.result, plies: verdict.plies, moves };
      if (index === 0 && (exact || known.result === 'win'))
        this.add(keyOf(request, request.moves), known, workerId);
      this.add(keyOf(request, [...request.moves, move]), afterMove(known, move), workerId);
    }
  }

  /** The quickest proof for the requested position. After a lost position, every move leads to a won one. */
  find(request: SearchRequest): Proof | undefined {
    const { moves } = request;
    const own = this.proofs.get(keyOf(request, moves));
    const previous = moves.length > 0 ? this.proofs.get(keyOf(request, moves.slice(0, -1))) : undefined;
    if (previous?.known.result !== 'loss') return own;
    const known = afterMove(previous.known, moves.at(-1));
    return own && pliesOf(own.known) <= pliesOf(known) ? own : { known, workerId: previous.workerId };
  }

  private add(key: string, known: KnownResult, workerId: number): void {
    const old = this.proofs.get(key);
    if (old && pliesOf(old.known) < pliesOf(known)) return;
    this.proofs.delete(key);
    this.proofs.set(key, { known, workerId });
    const [oldest] = this.proofs.keys();
    if (this.proofs.size > MAX_PROOFS && oldest !== undefined) this.proofs.delete(oldest);
  }
}
