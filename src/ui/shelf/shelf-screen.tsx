import { Box } from 'ink';
import type { ReactElement } from 'react';
import { CommandError, unwrap } from '../../common/errors.ts';
import { GAMES } from '../../games/games.ts';
import type { Match } from '../../match/match.ts';
import { resultText } from '../../match/result-text.ts';
import { tournamentsFolder } from '../../records/folders.ts';
import type { GameRecord } from '../../records/format.ts';
import { listRecords, readRecord } from '../../records/record-store.ts';
import { fromRecord, restore } from '../../records/saved-game.ts';
import { useTheme } from '../parts/context.ts';
import { pointer, type Row, Rows } from '../parts/rows.tsx';
import { pictureOf } from '../room/gallery.tsx';
import { showStudy } from '../room/scenes.ts';
import { type Binding, type HelpSection, listKeys, type Message, type Screen, type Size } from '../screen.ts';
import type { Stage } from '../stage.ts';
import { clamp, column, cycled, padEnd, plural, whenText, windowAround } from '../text.ts';
import type { Theme } from '../theme/theme.ts';

const LIST_WIDTH = 76;
const PREVIEW_FROM_WIDTH = 122;
const KEPT_RECORDS = 500;
const FILTERS = ['all games', 'no tournaments', 'tournaments only'] as const;
type Filter = (typeof FILTERS)[number];

function peekRecord(path: string): GameRecord | CommandError {
  const record = readRecord(path);
  return record.ok ? record.value : new CommandError(record.reason);
}

function recordText(theme: Theme, record: GameRecord | CommandError): string {
  if (record instanceof CommandError)
    return theme.tint('bad', column(`cannot be read: ${record.message}`, LIST_WIDTH));
  const { header, result, plies } = record;
  const name = (seat: 'first' | 'second') => {
    const text = column(header.players[seat], 13);
    return result?.winner === seat ? theme.bold(text, 'good') : text;
  };
  const scores = { first: '1-0', second: '0-1', draw: 'draw' };
  const ending = !result ? '…' : result.winner ? scores[result.winner] : result.flippedBy ? 'flip' : 'none';
  const game = padEnd(GAMES[header.game].title, 12);
  const length = theme.dim(plural(plies.length, 'move').padStart(9));
  return `${theme.dim(whenText(new Date(header.startedAt)))}  ${game} ${name('first')} ${padEnd(ending, 5)} ${name('second')} ${length}`;
}

/** The browser of past games. Only the records in view are read, so it opens at once however many there are. */
export class ShelfScreen implements Screen {
  private readonly all = unwrap(listRecords());
  private paths = this.all;
  private filter: Filter = 'all games';
  private readonly read = new Map<string, GameRecord | CommandError>();
  private chosen = 0;
  private restored: { readonly path: string; readonly match: Match | CommandError } | undefined;

  constructor(private readonly stage: Stage) {}

  bindings(): Binding[] {
    if (this.all.length === 0) return [];
    return [
      listKeys('choose', (steps) => this.move(steps)),
      { keys: ['enter', ' '], label: 'replay', run: () => this.open(false) },
      { keys: ['R'], label: 'review', run: () => this.open(true) },
      { keys: ['f'], label: cycled(FILTERS, this.filter, 1), run: () => this.nextFilter() },
    ];
  }

  title(theme: Theme): { left: string; right: string } {
    const { length } = this.paths;
    return {
      left: `Past games${this.filter === 'all games' ? '' : theme.dim(` · ${this.filter}`)}`,
      right: length > 0 ? theme.dim(`${this.chosen + 1} of ${length}`) : '',
    };
  }

  status(): Message {
    const match = this.match();
    if (match instanceof CommandError)
      return { text: `${this.paths[this.chosen]}: ${match.message}`, tone: 'bad' };
    if (!match) return { text: 'There are no past games yet. Every game that you play is kept here.' };
    return { text: match.result ? `${resultText(match.result, match.players)}.` : 'Unfinished.' };
  }

  help(): HelpSection[] {
    const about =
      'Every game is recorded as it is played, unless --no-record is given. The newest is on top.';
    return [{ heading: 'Past games', paragraphs: [about] }];
  }

  body(space: Size): ReactElement {
    const match = this.match();
    const inView = windowAround([...this.paths.entries()], this.chosen, space.height - 2);
    const rowsOf = (theme: Theme): Row[] =>
      inView.map(([index, path]) => ({
        text: pointer(theme, index === this.chosen) + recordText(theme, this.recordAt(path)),
        onClick: () => (index === this.chosen ? this.open(false) : this.move(index - this.chosen)),
      }));
    const preview = match instanceof CommandError || space.width < PREVIEW_FROM_WIDTH ? undefined : match;
    return (
      <ShelfPage rowsOf={rowsOf} preview={preview} space={space} onScroll={(steps) => this.move(steps)} />
    );
  }

  /** By folder, which takes no reading. */
  private nextFilter(): void {
    const folder = tournamentsFolder();
    this.filter = cycled(FILTERS, this.filter, 1);
    this.paths = this.all.filter(
      (path) =>
        this.filter === 'all games' || path.startsWith(folder) === (this.filter === 'tournaments only'),
    );
    this.chosen = 0;
  }

  private move(steps: number): void {
    this.chosen = clamp(this.chosen + steps, 0, this.paths.length - 1);
  }

  private recordAt(path: string): GameRecord | CommandError {
    if (this.read.size > KEPT_RECORDS) this.read.clear();
    const record = this.read.get(path) ?? peekRecord(path);
    this.read.set(path, record);
    return record;
  }

  /** Played through once for each choice, not for each frame. */
  private match(): Match | CommandError | undefined {
    const path = this.paths[this.chosen];
    if (path === undefined) return undefined;
    if (this.restored?.path !== path) this.restored = { path, match: this.restore(path) };
    return this.restored.match;
  }

  private restore(path: string): Match | CommandError {
    const record = this.recordAt(path);
    if (record instanceof CommandError) return record;
    try {
      return restore(unwrap(fromRecord(record, path)));
    } catch (error) {
      if (error instanceof CommandError) return error;
      throw error;
    }
  }

  private open(review: boolean): void {
    const path = this.paths[this.chosen] ?? '';
    const record = this.recordAt(path);
    if (record instanceof CommandError || this.match() instanceof CommandError) return;
    void showStudy(this.stage, unwrap(fromRecord(record, path)), { review });
  }
}

interface ShelfPageProps {
  readonly preview: Match | undefined;
  readonly space: Size;
  rowsOf(theme: Theme): Row[];
  onScroll(steps: number): void;
}

function ShelfPage({ rowsOf, preview, space, onScroll }: ShelfPageProps): ReactElement {
  const theme = useTheme();
  const picture =
    preview &&
    pictureOf(theme, preview, preview.plies.length, { ...space, width: space.width - LIST_WIDTH - 2 });
  return (
    <Box width={space.width} height={space.height}>
      <Rows width={LIST_WIDTH} rows={['', ...rowsOf(theme)]} onScroll={onScroll} />
      <Box flexGrow={1} justifyContent="center" alignItems="center">
        {picture && <Rows width={picture.width} rows={picture.lines} />}
      </Box>
    </Box>
  );
}
