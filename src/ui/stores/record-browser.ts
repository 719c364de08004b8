import { Observable } from '../../common/observable.ts';
import { ok, type Result } from '../../common/result.ts';
import type { Match } from '../../match/match.ts';
import { tournamentsFolder } from '../../records/folders.ts';
import type { GameRecord } from '../../records/format.ts';
import { readRecord } from '../../records/record-store.ts';
import { fromRecord, restore, type SavedGame } from '../../records/saved-game.ts';
import { clamp } from '../utils/geometry.ts';
import { cycled, visibleItems } from '../utils/lists.ts';

const FILTERS = ['all games', 'no tournaments', 'tournaments only'] as const;
type RecordFilter = (typeof FILTERS)[number];

export interface RecordListItem {
  readonly index: number;
  readonly path: string;
  readonly record: Result<GameRecord>;
}

/** The list of past games. Only the visible records are read, so it opens at once however many there are. */
export class RecordBrowser extends Observable {
  filter: RecordFilter = 'all games';
  /** The records that pass the filter, newest first. */
  paths: readonly string[];
  selectedIndex = 0;
  /** The rows that fit on the screen. */
  visible: readonly RecordListItem[] = [];
  /** The selected record, played through. Undefined if the list is empty. */
  selected: Result<{ readonly saved: SavedGame; readonly match: Match }> | undefined;
  private rowCount = 1;

  constructor(readonly allPaths: readonly string[]) {
    super();
    this.paths = allPaths;
    this.select(0);
  }

  get nextFilter(): RecordFilter {
    return cycled(FILTERS, this.filter, 1);
  }

  /** Filters by folder, so that no record has to be read. */
  applyNextFilter(): void {
    const folder = tournamentsFolder();
    const filter = this.nextFilter;
    this.filter = filter;
    this.paths = this.allPaths.filter(
      (path) => filter === 'all games' || path.startsWith(folder) === (filter === 'tournaments only'),
    );
    this.select(0);
  }

  setRowCount(rowCount: number): void {
    this.rowCount = rowCount;
    this.readVisible();
    this.emit();
  }

  moveSelection(rows: number): void {
    this.select(this.selectedIndex + rows);
  }

  select(index: number): void {
    this.selectedIndex = clamp(index, 0, this.paths.length - 1);
    this.readVisible();
    const item = this.visible.find((each) => each.index === this.selectedIndex);
    this.selected = item && playThrough(item);
    this.emit();
  }

  private readVisible(): void {
    const known = new Map(this.visible.map(({ path, record }) => [path, record]));
    this.visible = visibleItems(this.paths, this.selectedIndex, this.rowCount).map(([index, path]) => ({
      index,
      path,
      record: known.get(path) ?? readRecord(path),
    }));
  }
}

function playThrough({ path, record }: RecordListItem): RecordBrowser['selected'] {
  const saved = record.ok ? fromRecord(record.value, path) : record;
  return saved.ok ? ok({ saved: saved.value, match: restore(saved.value) }) : saved;
}
