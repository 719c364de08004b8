import { Observable } from '../../common/observable.ts';
import { ok, type Result } from '../../common/result.ts';
import { RESULT_FILTERS } from '../../match/ending.ts';
import type { Match } from '../../match/match.ts';
import { tournamentsFolder } from '../../records/files.ts';
import type { GameRecord } from '../../records/format.ts';
import { type GameFilter, GameFinder, type ListedGames, needsPlayer } from '../../records/record-filter.ts';
import { type RecordGroup, RecordGroups, readRecord } from '../../records/record-store.ts';
import { fromRecord, restore, type SavedGame } from '../../records/saved-game.ts';
import { clamp } from '../utils/geometry.ts';
import { cycled, visibleItems } from '../utils/lists.ts';

const FILTERS = ['all games', 'no tournaments', 'tournaments only'] as const;
type RecordFilter = (typeof FILTERS)[number];

/** A larger group is not read to sum it up. */
const MAX_SUMMED_GAMES = 100;

/** One row of the list: a game, or a whole tournament or evaluation. */
export interface RecordListItem extends RecordGroup {
  readonly index: number;
  /** The newest of its records. */
  readonly path: string;
  readonly record: Result<GameRecord>;
  /** It was left unfinished, and a later game went on from it. */
  readonly isContinued: boolean;
}

/** The list of past games. Only the visible records are read, so it opens at once however many there are. */
export class RecordBrowser extends Observable {
  filter: RecordFilter = 'all games';
  /** The records that pass the filter, newest first. */
  paths: readonly string[] = [];
  selectedIndex = 0;
  /** The rows that fit on the screen. */
  visible: readonly RecordListItem[] = [];
  /** The selected row's record, played through. Undefined if the list is empty. */
  selected: Result<{ readonly saved: SavedGame; readonly match: Match }> | undefined;
  /** The readable records of the selected tournament or evaluation. Empty for a single game or a very large group. */
  selectedRecords: readonly GameRecord[] = [];
  private groups = new RecordGroups([], false);
  private rowCount = 1;

  /** `within` is the kind of the group that the list shows the games of. The list of all games has none. */
  constructor(
    public allPaths: readonly string[],
    readonly within?: RecordGroup['kind'],
    private listed: ListedGames = { finder: new GameFinder(allPaths), filter: {} },
  ) {
    super();
    this.setPaths(allPaths);
  }

  get selectedItem(): RecordListItem | undefined {
    return this.visible.find(({ index }) => index === this.selectedIndex);
  }

  /** The place of the selected row's newest game among all games, from 1. */
  get gameNumber(): number {
    return this.groups.items.slice(0, this.selectedIndex).reduce((sum, { paths }) => sum + paths.length, 1);
  }

  get nextFilter(): RecordFilter {
    return cycled(FILTERS, this.filter, 1);
  }

  applyNextFilter(): void {
    this.filter = this.nextFilter;
    this.setPaths(this.allPaths);
  }

  get wanted(): GameFilter {
    return this.listed.filter;
  }

  /** Lists the next player's games, or everyone's after the last. It begins with a player of the selected game. */
  applyNextPlayer(): void {
    const { finder, filter } = this.listed;
    const selected = this.selected?.ok ? this.selected.value.match.players.first : undefined;
    const { names } = finder;
    const player =
      filter.player === undefined ? (selected ?? names[0]) : names[names.indexOf(filter.player) + 1];
    this.setWanted({ player, result: player === undefined ? undefined : filter.result });
  }

  applyNextResult(): void {
    const { player, result } = this.wanted;
    const results = RESULT_FILTERS.filter((each) => player !== undefined || !needsPlayer(each));
    this.setWanted({ player, result: results[result ? results.indexOf(result) + 1 : 0] });
  }

  private setWanted(filter: GameFilter): void {
    this.listed = { ...this.listed, filter };
    this.setPaths(this.allPaths);
  }

  /** Starts again at the top. The list of all games is filtered by folder, so that no record has to be read for that. */
  setPaths(allPaths: readonly string[]): void {
    const folder = tournamentsFolder();
    const { filter } = this;
    this.allPaths = allPaths;
    this.paths = this.within
      ? this.listed.finder.find(this.wanted)
      : allPaths.filter(
          (path) => filter === 'all games' || path.startsWith(folder) === (filter === 'tournaments only'),
        );
    this.groups = new RecordGroups(this.paths, !this.within);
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
    this.groups.load(Math.max(0, index));
    this.selectedIndex = clamp(index, 0, this.groups.items.length - 1);
    this.readVisible();
    const item = this.selectedItem;
    const isSummed = item && item.kind !== 'game' && item.paths.length <= MAX_SUMMED_GAMES;
    this.selected = item && playThrough(item);
    this.selectedRecords = isSummed
      ? item.paths.map(readRecord).flatMap((each) => (each.ok ? [each.value] : []))
      : [];
    this.emit();
  }

  private readVisible(): void {
    const { groups, selectedIndex, rowCount } = this;
    const known = new Map(this.visible.map(({ path, record }) => [path, record]));
    groups.load(selectedIndex + rowCount);
    this.visible = visibleItems(groups.items, selectedIndex, rowCount).map(([index, { kind, paths }]) => {
      const [path = ''] = paths;
      const record = known.get(path) ?? readRecord(path);
      const isContinued = record.ok && groups.continuedIds.has(record.value.header.id);
      return { index, kind, paths: [...paths], path, record, isContinued };
    });
  }
}

function playThrough({ path, record }: RecordListItem): RecordBrowser['selected'] {
  const saved = record.ok ? fromRecord(record.value, path) : record;
  return saved.ok ? ok({ saved: saved.value, match: restore(saved.value) }) : saved;
}
