import { appendFileSync, truncateSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { tournamentsFolder, uniqueName } from '../../records/folders.ts';
import { JsonlWriter } from '../../records/jsonl-writer.ts';
import type { Session } from '../../session/session.ts';
import { journalIn } from '../../tournament/find-journal.ts';
import { claim, release } from '../../tournament/journal-lock.ts';
import { pairingCount } from '../../tournament/schedule.ts';
import type { Entrant, Terms } from '../settings.ts';
import { type Entry, type GameResult, type Heading, JOURNAL_VERSION } from './journal-format.ts';
import { MAX_JOURNAL_BYTES, MAX_JOURNAL_MB, type SavedTournament } from './journal-reader.ts';

const DEFAULT_RESULT_BYTES = 110;

/** Keeps a tournament's results on disk. A disk that fails is warned of, and stops nothing. */
export class JournalWriter {
  readonly folder: string;
  /** What `--resume` takes. */
  readonly name: string;
  private readonly journal: JsonlWriter;
  private hasClaim = false;

  /** A new tournament leaves nothing on disk until it begins. */
  constructor(
    private readonly session: Session,
    private readonly saved?: SavedTournament,
  ) {
    const path = saved?.path ?? journalIn(join(tournamentsFolder(), uniqueName()));
    this.folder = dirname(path);
    const name = basename(this.folder);
    this.name = path === journalIn(join(tournamentsFolder(), name)) ? name : path;
    this.journal = new JsonlWriter(path, (error) => session.recorder?.reportDiskError(error));
    if (!saved) return;
    this.claim();
    this.mend(saved);
  }

  begin(entrants: readonly Entrant[], terms: Terms): void {
    if (this.saved) return;
    const players = entrants.map(({ name, house }) => ({ name, house }));
    const started = new Date().toISOString();
    this.write({ type: 'tournament', version: JOURNAL_VERSION, started, players, terms });
    this.claim();
    if (pairingCount(players.length) * terms.games * DEFAULT_RESULT_BYTES > MAX_JOURNAL_BYTES)
      this.session.notices.add(
        `this tournament is so long that it can be resumed only until its journal has ${MAX_JOURNAL_MB} MB`,
      );
  }

  add(result: GameResult): void {
    this.write({ type: 'result', ...result });
  }

  end(): void {
    if (!this.saved?.hasEnded) this.write({ type: 'end' });
  }

  close(): void {
    this.journal.close();
    if (this.hasClaim) this.attempt(() => release(this.journal.path));
    this.hasClaim = false;
  }

  private write(line: Heading | Entry): void {
    this.journal.append(line);
  }

  private claim(): void {
    this.hasClaim = this.attempt(() => claim(this.journal.path));
  }

  /** A line added to an open one would damage both, so nothing is added where this fails. */
  private mend({ path, openLine }: SavedTournament): void {
    if (!openLine) return;
    this.journal.hasFailed = !this.attempt(() =>
      openLine.isTorn ? truncateSync(path, openLine.start) : appendFileSync(path, '\n'),
    );
  }

  private attempt(change: () => void): boolean {
    try {
      change();
      return true;
    } catch (error) {
      this.session.recorder?.reportDiskError(error);
      return false;
    }
  }
}
