import { Observable } from '../common/observable.ts';
import type { Analysis, AnalysisLine } from '../engines/engine.ts';
import { ENGINES } from '../engines/engines.ts';
import type { EnginePool } from '../engines/pool.ts';
import type { Move, Position } from '../games/rules.ts';
import type { Match } from './match.ts';

/** Losses of outlook, which runs from -1 to 1. */
const MISTAKE = 0.3;
const BLUNDER = 0.7;

export interface Slip {
  readonly kind: 'mistake' | 'blunder';
  readonly better: Move;
}

interface Valued {
  /** For the side to move. */
  readonly outlook: number;
  readonly exact: boolean;
  readonly best?: AnalysisLine;
}

/** The engine's judgement of every move of a match. */
export class Review extends Observable {
  /** How many positions are valued, of `total`. */
  done = 0;
  readonly total: number;
  private readonly moves: readonly Move[];
  private readonly values: (Valued | undefined)[] = [];

  constructor(private readonly match: Match) {
    super();
    this.moves = match.moves;
    this.total = this.moves.length + 1;
  }

  /** Goes from the end to the start, so that what the engine learns of later positions serves the earlier. */
  async run(
    pool: EnginePool,
    signal?: AbortSignal,
    timeMs = ENGINES[this.match.game].reviewMs,
  ): Promise<void> {
    const { game, id, position: last } = this.match;
    for (let ply = this.moves.length; ply >= 0; ply--) {
      if (ply === last.ply && last.outcome) this.values[ply] = finalValue(last);
      else {
        // With one line an engine may answer an obvious position without valuing it.
        const question = { game, variant: last.variant, moves: this.moves.slice(0, ply), lines: 2 };
        const analysis = await pool.think(question, {
          timeMs,
          priority: 'advice',
          owner: `${id} review`,
          signal,
        });
        if (!analysis) return;
        this.values[ply] = valued(analysis);
      }
      this.done++;
      this.emit();
    }
  }

  /** For the first seat, in the position after this many plies. */
  outlookAt(ply: number): number | undefined {
    const outlook = this.values[ply]?.outlook;
    return outlook && ply % 2 === 1 ? -outlook : outlook;
  }

  isExactAt(ply: number): boolean {
    return this.values[ply]?.exact ?? false;
  }

  /** What was wrong with the move made after this many plies, if anything. */
  slipAt(ply: number): Slip | undefined {
    const [before, next] = [this.values[ply], this.values[ply + 1]];
    if (!before?.best || !next || before.best.move === this.moves[ply]) return undefined;
    const lost = before.outlook + next.outlook;
    if (lost < MISTAKE) return undefined;
    // A move that leaves the game level or better has missed a chance, but thrown nothing away.
    return { kind: lost >= BLUNDER && next.outlook > 0 ? 'blunder' : 'mistake', better: before.best.move };
  }

  /** The plies before each slip, in order. */
  get slips(): number[] {
    return [...this.moves.keys()].filter((ply) => this.slipAt(ply));
  }
}

function valued({ lines: [best], exact }: Analysis): Valued {
  return { outlook: best.outlook, exact: exact || best.verdict !== undefined, best };
}

function finalValue({ outcome, turn }: Position): Valued {
  return { outlook: outcome?.winner === 'draw' ? 0 : outcome?.winner === turn ? 1 : -1, exact: true };
}
