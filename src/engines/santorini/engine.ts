import { type BoardSize, SIZE } from '../../games/santorini/notation.ts';
import { SantoriniPosition } from '../../games/santorini/santorini.ts';
import { after } from '../../games/walk.ts';
import { readAsset } from '../assets.ts';
import {
  type Analysis,
  type AnalysisLine,
  confirms,
  countingNodes,
  type Engine,
  OUTLOOK,
  type SearchParams,
  wantsOnlyMove,
} from '../engine.ts';
import { analysisOf, bestLine, MAX_DEPTH, PROVEN, setKnownResult, verdictOf } from '../kernel.ts';
import {
  createKernel,
  ENDLESS,
  formatPacked,
  NO_MOVE,
  packMove,
  type SantoriniKernel,
  setPosition,
} from './kernel.ts';

/** Up to this depth a second line is searched too, to find out whether every other move loses. */
const ONLY_MOVE_DEPTH = 3;
/** How many more depths look for a quicker win, or a longer defence, once the result is proven. */
const DEPTHS_PAST_PROOF = 2;
/** An estimate's outlook stays below that of a proven win. */
const MAX_OUTLOOK = 0.99;

/** A line of play as the kernel gives it: packed moves and a raw score. */
interface PackedLine {
  readonly move: number;
  readonly score: number;
  readonly moves: readonly number[];
}

/** Runs the kernel's search by iterative deepening, and turns its results into an `Analysis`. */
export class Searcher {
  readonly kernel: SantoriniKernel;
  private shouldStop = () => false;
  /** The rules and the depth limit under which the kernel's tables were filled. */
  private tableSettings = '';

  constructor(size: BoardSize, weights: Uint8Array | undefined) {
    this.kernel = createKernel(size, weights, () => this.shouldStop());
  }

  analyse(params: SearchParams): Analysis {
    const search = countingNodes(params, () => this.kernel.nodeCount());
    const { position } = search;
    if (!(position instanceof SantoriniPosition)) throw new Error(`${position.game} is not Santorini`);
    const maxDepth = Math.max(search.maxDepth ?? ENDLESS, 1);
    this.begin(position, maxDepth, maxDepth < ENDLESS || search.nodes !== undefined);
    setKnownResult(this.kernel, search, (move) => packMove(position, move), NO_MOVE);

    let found: PackedLine[] = [];
    let provenDepths = 0;
    for (let depth = 1; ; depth++) {
      // The first depth always finishes, so that there is a move to give.
      this.shouldStop = () => depth > 1 && search.timeLeft() <= 0;
      const wanted = depth <= ONLY_MOVE_DEPTH ? Math.max(search.lines, 2) : search.lines;
      found = this.searchLines(depth, wanted, found);
      const reached = this.kernel.stopped.value ? depth - 1 : depth;
      const lines = found.slice(0, search.lines).map((line) => this.toLine(position, line));
      const analysis = analysisOf(lines, reached, this.kernel.nodeCount(), 'search');
      search.report(analysis);

      if (reached < depth || depth >= Math.min(maxDepth, MAX_DEPTH) || search.timeLeft() <= 0)
        return analysis;
      if (!confirms(analysis, search.known)) continue;

      const [, second] = found;
      const isOnlyMove = depth <= ONLY_MOVE_DEPTH && (!second || second.score <= -PROVEN);
      if (wantsOnlyMove(search) && isOnlyMove && !analysis.exact) return analysis;
      provenDepths = analysis.lines.every(({ verdict }) => verdict) ? provenDepths + 1 : 0;
      const isSearchedToEnd = analysis.lines.every(({ verdict }) => (verdict?.plies ?? Infinity) <= depth);
      if (isSearchedToEnd || provenDepths > DEPTHS_PAST_PROOF) return analysis;
    }
  }

  private begin(position: SantoriniPosition, maxDepth: number, isRepeatable: boolean): void {
    const { drawAtPly, stuckDraws = false } = position.variant;
    // Each ply adds a placement or a floor, so this number is the same all through a game, wherever it began.
    const pieces = position.heights.reduce(
      (sum, height) => sum + height,
      Object.values(position.workers).flat().length / position.workersPlacedAtOnce,
    );
    const drawAtPieces = drawAtPly && drawAtPly - position.ply + pieces;
    const tableSettings = `${drawAtPieces} ${stuckDraws} ${maxDepth}`;
    // A search that is limited in depth or nodes starts with empty tables, so that earlier ones cannot change it.
    if (tableSettings !== this.tableSettings || isRepeatable) this.kernel.clearTables();
    this.tableSettings = tableSettings;
    setPosition(this.kernel, position);
    this.kernel.beginSearch(maxDepth, stuckDraws);
  }

  /** The best lines at this depth. Where time runs out, those of the depth before fill the list. */
  private searchLines(depth: number, wanted: number, before: readonly PackedLine[]): PackedLine[] {
    const { kernel } = this;
    const found: PackedLine[] = [];
    const unsearched = () => before.filter((old) => !found.some(({ move }) => move === old.move));
    kernel.includeAll();
    while (found.length < wanted && !kernel.stopped.value) {
      const score = kernel.searchRoot(depth, unsearched()[0]?.move ?? NO_MOVE);
      const moves = bestLine(kernel);
      const [move] = moves;
      // A loss is proven only once every move has been tried.
      if (move === undefined || (kernel.stopped.value && score <= -PROVEN)) break;
      found.push({ move, score, moves });
      kernel.exclude(move);
    }
    found.sort((a, b) => b.score - a.score);
    // The deeper search did not choose these moves, so their old scores are capped at its lowest.
    const ceiling = found.at(-1)?.score ?? Infinity;
    const older = unsearched().map((old) =>
      old.score <= ceiling
        ? old
        : { move: old.move, score: ceiling, moves: ceiling <= -PROVEN ? [old.move] : old.moves },
    );
    return [...found, ...older].slice(0, wanted);
  }

  private toLine(position: SantoriniPosition, { move: packed, score, moves }: PackedLine): AnalysisLine {
    const move = formatPacked(packed);
    const line = { move, score, moves: moves.map(formatPacked) };
    let verdict = verdictOf(score);
    if (score === 0 && after(position, move).outcome) verdict = { result: 'draw', plies: 1 };
    if (verdict) return { ...line, verdict, outlook: OUTLOOK[verdict.result] };
    const logOdds = score / this.kernel.SCORE_SCALE.value;
    return { ...line, outlook: MAX_OUTLOOK * Math.tanh(logOdds / 2) };
  }
}

/** Each size has its own net. A depth-limited search clears its tables, so the weaker levels have their own too. */
const searchers = new Map<string, Searcher>();

export const santoriniEngine: Engine = (search) => {
  const size = search.position instanceof SantoriniPosition ? search.position.size : SIZE;
  const key = `${size} ${search.maxDepth === undefined}`;
  const searcher = searchers.get(key) ?? new Searcher(size, readAsset(`data/santorini-${size}.net`));
  searchers.set(key, searcher);
  return searcher.analyse(search);
};
