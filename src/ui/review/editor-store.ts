import { Observable } from '../../common/observable.ts';
import { fail, OK, type Result } from '../../common/result.ts';
import { GAMES, positionAfter } from '../../games/games.ts';
import type { Position } from '../../games/rules.ts';
import { fromMoveList } from '../../records/saved-game.ts';
import type { Aim, BoardControls } from '../boards/game-view.ts';
import { clamp } from '../utils/geometry.ts';
import { EDITORS, type Setting, type Tool } from './editors.ts';

/** The same board and turn, without the moves that led to it. */
function withoutHistory(position: Position): Position {
  const parsed = GAMES[position.game].parse(String(position));
  return parsed.ok ? parsed.value : position;
}

/** A position that is being set up, with the cursor and the chosen tool. */
export class EditorStore extends Observable {
  /** It may be one that the rules cannot hold. */
  position: Position;
  /** The position as the rules read it, or what is wrong with it. */
  checked: Result<Position>;
  toolIndex = 0;
  private cursor: Aim;
  private readonly earlier: Position[] = [];

  constructor(
    start: Position,
    private readonly controls: BoardControls,
  ) {
    super();
    this.position = withoutHistory(start);
    this.checked = this.check();
    this.cursor = controls.initialAim(start, start.turn);
  }

  get tools(): readonly Tool[] {
    return EDITORS[this.position.game].tools;
  }

  get settings(): Setting[] {
    return EDITORS[this.position.game].settings?.(this.position) ?? [];
  }

  get canUndo(): boolean {
    return this.earlier.length > 0;
  }

  /** The cursor, kept on the board whatever the tool and the board's size. */
  get aim(): Aim {
    const { x, y, wall } = this.cursor;
    const { width, height } = this.controls.grid(this.position, this.cursor);
    return { x: clamp(x, 0, width - 1), y: clamp(y, 0, height - 1), wall };
  }

  /** The number of a tool chooses it, and that of a setting changes it. They count from 0, tools first. */
  choose(index: number): void {
    const setting = this.settings[index - this.tools.length];
    if (setting) this.set(setting.change());
    else if (this.tools[index]) {
      this.toolIndex = index;
      this.moveCursor(0, 0);
    }
  }

  moveCursor(right: number, up: number): void {
    const { x, y } = this.aim;
    this.pointAt({ x: x + right, y: y + up, wall: this.tools[this.toolIndex]?.wall });
  }

  pointAt(aim: Aim): void {
    this.cursor = aim;
    this.emit();
  }

  /** Uses the chosen tool at the cursor. The mouse in a groove always means a wall. */
  apply(): void {
    const { tools, aim } = this;
    const tool = [tools[this.toolIndex], ...tools].find((each) => each && each.wall === aim.wall);
    const isOffGroove = tools[this.toolIndex]?.wall && !aim.wall;
    if (tool && !isOffGroove) this.set(tool.apply(this.position, aim));
  }

  clear(): void {
    this.set(GAMES[this.position.game].start(this.position.variant));
  }

  undo(): void {
    this.position = this.earlier.pop() ?? this.position;
    this.checked = this.check();
    this.emit();
  }

  /** Takes the position that a word, a drawn board or a list of moves gives. */
  paste(text: string): Result {
    const saved = fromMoveList(text, 'paste', { game: this.position.game });
    if (!saved.ok) return saved;
    const { setup, plies } = saved.value;
    if (setup.game !== this.position.game) return fail(`that is a game of ${GAMES[setup.game].title}`);
    this.set(withoutHistory(positionAfter({ ...setup, moves: plies.map(({ move }) => move) })));
    this.moveCursor(0, 0);
    return OK;
  }

  private set(position: Position): void {
    this.earlier.push(this.position);
    this.position = position;
    this.checked = this.check();
    this.emit();
  }

  private check(): Result<Position> {
    return GAMES[this.position.game].parse(String(this.position));
  }
}
