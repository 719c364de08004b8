import { join } from 'node:path';
import { errorMessage } from '../common/errors.ts';
import { setupVersion } from '../games/games.ts';
import type { GameId } from '../games/rules.ts';
import type { Match, MatchEvent } from '../match/match.ts';
import { gamesFolder, JsonlWriter, uniqueName } from './files.ts';
import type { RecordHeader, RecordLine } from './format.ts';

/** Writes one record file for each match, line by line as it is played. A disk that fails stops no game. */
export class Recorder {
  /** Where new records go. A tournament sets its own folder, so that its games stay together. */
  folder = gamesFolder();
  private readonly openFiles = new Set<JsonlWriter>();
  private readonly latestSeries = new Map<GameId, { readonly id: string; open: number }>();
  private readonly names = new WeakMap<Match, string>();
  private hasWarned = false;

  constructor(private readonly warn: (text: string) => void) {}

  /** The file is made with the first thing that happens, so a game that nobody played leaves none. A match that names a record goes on in it. */
  record(match: Match): void {
    if (match.traits.isLessonStep) return;
    let file = match.record === undefined ? undefined : this.writerOf(match.record);
    let writtenHelp = 0;
    const series = match.traits.isBattle ? this.joinSeries(match) : undefined;
    match.subscribe((event) => {
      const line = lineOf(event, match);
      // A battle that broke off before it began may never have existed.
      const isVoid = !file && match.traits.isBattle && match.result?.cause === 'abandoned';
      if (!line || isVoid) return;
      file ??= this.createFile(this.nameOf(match), { ...headerOf(match), series });
      file.append(match.help.length > writtenHelp ? { ...line, help: match.help } : line);
      writtenHelp = match.help.length;
      this.openFiles.add(file);
      if (line.type === 'result') {
        file.close();
        this.openFiles.delete(file);
      }
      match.record = file.hasFailed ? undefined : file.path;
    });
  }

  /** The name of a match's record. It can be asked for before there is anything to write. */
  nameOf(match: Match): string {
    const name = this.names.get(match) ?? `${uniqueName()}.jsonl`;
    this.names.set(match, name);
    return name;
  }

  /** However many files fail, a full or read-only disk is mentioned once. */
  reportDiskError(error: unknown): void {
    if (!this.hasWarned) this.warn(`records cannot be written, but play goes on: ${errorMessage(error)}`);
    this.hasWarned = true;
  }

  close(): void {
    for (const file of this.openFiles) file.close();
  }

  /**
   * Gives the battles of one evaluation the same id. The protocol does not say which evaluation a battle is from, but
   * an Arena posts them all at once, so a series is the battles of a game that are open together.
   */
  private joinSeries(match: Match): string {
    const latest = this.latestSeries.get(match.game);
    const series = latest?.open ? latest : { id: uniqueName(), open: 0 };
    this.latestSeries.set(match.game, series);
    series.open++;
    match.subscribe(({ type }) => type === 'result' && series.open--);
    return series.id;
  }

  private writerOf(path: string): JsonlWriter {
    return new JsonlWriter(path, (error) => this.reportDiskError(error));
  }

  private createFile(name: string, header: RecordHeader): JsonlWriter {
    const file = this.writerOf(join(this.folder, name));
    file.append(header);
    return file;
  }
}

function headerOf({ id, setup, source, label, place, players, ownSeat, local }: Match): RecordHeader {
  return {
    type: 'match',
    version: setupVersion(setup),
    id,
    ...setup,
    source,
    label,
    ...place,
    players,
    ownSeat,
    startedAt: new Date().toISOString(),
    local,
  };
}

function lineOf(event: MatchEvent, { points }: Match): RecordLine | undefined {
  switch (event.type) {
    case 'move':
      return event.isDisguised ? undefined : { type: 'move', seat: event.seat, ...event.ply };
    case 'undo':
      return event;
    case 'cheat':
      return { type: 'cheat', ...event.cheat };
    case 'result':
      return { type: 'result', ...event.result, points };
    default:
      return undefined;
  }
}
