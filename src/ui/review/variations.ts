import { Observable } from '../../common/observable.ts';
import { fail, OK, type Result } from '../../common/result.ts';
import { isSameMove } from '../../games/games.ts';
import type { Move, Position } from '../../games/rules.ts';
import type { Match, Ply } from '../../match/match.ts';
import { formatAnalysis } from '../../records/analysis-file.ts';
import {
  addLine,
  lineThrough,
  type MoveTree,
  type Path,
  sharedLength,
  type Variation,
  variationsOf,
} from '../../records/move-tree.ts';
import { fromMatch, type SavedGame } from '../../records/saved-game.ts';

/**
 * The tree of a replay's moves, and the line of it that is shown. The match on screen always holds that line, so the
 * board, the panels and the engine need to know nothing of the tree. It emits the ply to go to, if there is one.
 */
export class Variations extends Observable<number | undefined> {
  /** The line that is shown, to its end. */
  line: Path;
  /** Whether the person has tried moves that are in no file. */
  isUnsaved = false;
  /** The match as it was opened, and its moves as a path. */
  private readonly opened: SavedGame;
  private readonly openedLine: Path;

  /** A game's own moves stay its main line. On an analysis board, the main line grows and can be cut. */
  constructor(
    private readonly match: Match,
    readonly isGame = true,
    private readonly tree: MoveTree = { children: [] },
  ) {
    super();
    this.opened = fromMatch(match);
    this.openedLine = addLine(tree, [], match.plies);
    this.line = this.openedLine;
  }

  get mainLine(): Path {
    return this.isGame ? this.openedLine : lineThrough(this.tree);
  }

  get all(): Variation[] {
    return variationsOf(this.tree, this.mainLine);
  }

  get isEmpty(): boolean {
    return this.tree.children.length === 0;
  }

  /** The ply after which the shown line leaves the main line. Undefined while the main line is shown. */
  get fork(): number | undefined {
    const shared = sharedLength(this.line, this.mainLine);
    return shared < this.line.length ? shared : undefined;
  }

  /** Shows the line that goes through a path, and goes to this ply of it. */
  show(path: Path, ply = path.length): void {
    this.setLine(path);
    this.emit(ply);
  }

  /** Adds moves after a path, and gives the path to the last of them. The shown position stays. */
  add(path: Path, plies: readonly Ply[]): Path {
    const added = addLine(this.tree, path, plies);
    this.setLine(this.line);
    this.emit(undefined);
    return added;
  }

  /** Plays the person's move in a position of the shown line. */
  play(position: Position, move: Move): Result {
    const next = position.play(move);
    if (!next.ok) return next;
    const path = this.line.slice(0, position.ply);
    const { children } = path.at(-1) ?? this.tree;
    const known = children.find((child) => isSameMove(position.game, move, child.move));
    this.isUnsaved ||= !known;
    this.show(addLine(this.tree, path, [{ move: known?.move ?? move, by: 'person' }]));
    return OK;
  }

  /** Goes to the first move of the next variation in the list of moves, and after the last to the main line. */
  showNext(ply: number): void {
    const { all, line, mainLine } = this;
    const current = all.findIndex((each) => each.line.at(-1) === line.at(-1));
    const ahead = all.find(({ from, depth }) => depth === 1 && from >= ply - 1);
    const next = current < 0 ? (ahead ?? all[0]) : all[current + 1];
    if (next) this.show(next.line, next.from + 1);
    else this.show(mainLine, (all[0]?.from ?? 0) + 1);
  }

  /** Makes the shown line the main line of an analysis board. */
  promote(): void {
    for (const [ply, node] of this.line.entries()) {
      const { children } = this.line[ply - 1] ?? this.tree;
      children.unshift(...children.splice(children.indexOf(node), 1));
    }
    this.isUnsaved = true;
    this.emit(undefined);
  }

  /** Deletes the move that led to this ply, and all that follow it. */
  remove(ply: number): Result {
    const node = this.line[ply - 1];
    if (!node) return fail('there is no move to delete here');
    if (this.isGame && node === this.openedLine[ply - 1])
      return fail('the game’s own moves cannot be deleted');
    const { children } = this.line[ply - 2] ?? this.tree;
    children.splice(children.indexOf(node), 1);
    this.isUnsaved &&= !this.isEmpty && (!this.isGame || this.all.length > 0);
    this.show(this.line.slice(0, ply - 1));
    return OK;
  }

  /** The shown line as a game of its own. */
  toSavedGame(line = this.line): SavedGame {
    return line.at(-1) === this.openedLine.at(-1) ? this.opened : { setup: this.opened.setup, plies: line };
  }

  /** The whole tree as the text of a file. */
  override toString(): string {
    return formatAnalysis(this.toSavedGame(this.mainLine), this.tree, this.mainLine);
  }

  private setLine(path: Path): void {
    const { match, mainLine } = this;
    const line = sharedLength(path, mainLine) === path.length ? mainLine : lineThrough(this.tree, path);
    if (line.at(-1) === this.line.at(-1)) return;
    const kept = sharedLength(line, this.line);
    this.line = line;
    const { cheat, result } = this.toSavedGame();
    match.cheat = undefined;
    match.undo(kept);
    for (const { move, by, clockMs } of line.slice(kept)) match.play(move, by, clockMs);
    if (cheat) match.accuse(cheat);
    if (result) match.finish(result);
  }
}
