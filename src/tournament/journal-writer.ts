import { appendFileSync, truncateSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { tryFileSystem } from '../common/file-system.ts';
import type { Result } from '../common/result.ts';
import { tournamentsFolder, uniqueName } from '../records/folders.ts';
import { JsonlWriter } from '../records/jsonl-writer.ts';
import type { Session } from '../session/session.ts';
import { journalIn } from './find-journal.ts';
import {
  type Entrant,
  JOURNAL_KINDS,
  type JournalHeader,
  type JournalKind,
  type JournalLine,
  type JournalResult,
  type TournamentRules,
} from './journal-format.ts';
import { JournalLock } from './journal-lock.ts';
import type { SavedTournament } from './journal-reader.ts';
import { pairingCount } from './schedule.ts';

const TYPICAL_RESULT_BYTES = 260;

type JournalSession = Pick<Session, 'recorder' | 'notices'>;

/**
 * Opens the journal of a new or a resumed tournament, and has the session record its games in the same folder.
 * A session that keeps no records has no journal.
 */
export function openJournal(session: JournalSession, saved?: SavedTournament): JournalWriter | undefined {
  if (saved?.unendedLine?.isCutOff)
    session.notices.add('the journal was cut off in mid-line: all before that line stands');
  if (!session.recorder) return undefined;
  const journal = new JournalWriter(session, saved);
  session.recorder.folder = journal.folder;
  return journal;
}

/** Keeps a tournament's results on disk. If the disk fails, the user is warned and play goes on. */
export class JournalWriter {
  readonly folder: string;
  /** What `--resume` takes. */
  readonly name: string;
  private readonly file: JsonlWriter;
  private readonly lock: JournalLock;
  private isLocked = false;

  /** A new tournament leaves nothing on disk until it begins. */
  constructor(
    private readonly session: JournalSession,
    private readonly saved?: SavedTournament,
  ) {
    const path = saved?.path ?? journalIn(join(tournamentsFolder(), uniqueName()));
    this.folder = dirname(path);
    const name = basename(this.folder);
    this.name = path === journalIn(join(tournamentsFolder(), name)) ? name : path;
    this.file = new JsonlWriter(path, (error) => session.recorder?.reportDiskError(error));
    this.lock = new JournalLock(path);
    if (!saved) return;
    this.isLocked = this.succeeded(this.lock.acquire());
    this.repairLastLine(saved);
  }

  /** Writes the header, with every field that the entrants and the rules have. A resumed journal has its header. */
  begin(entrants: readonly Entrant[], rules: TournamentRules, kind?: JournalKind): void {
    if (this.saved) return;
    const started = new Date().toISOString();
    const { version, maxMegabytes } = JOURNAL_KINDS[kind ?? 'host'];
    this.write({ type: 'tournament', version, kind, started, players: entrants, terms: rules });
    this.isLocked = this.succeeded(this.lock.acquire());
    if (pairingCount(entrants.length) * rules.games * TYPICAL_RESULT_BYTES > maxMegabytes * 2 ** 20)
      this.session.notices.add(
        `this tournament is so long that it can be resumed only until its journal has ${maxMegabytes} MB`,
      );
  }

  add(result: JournalResult): void {
    this.write({ type: 'result', ...result });
  }

  end(): void {
    if (!this.saved?.hasEnded) this.write({ type: 'end' });
  }

  close(): void {
    this.file.close();
    if (this.isLocked) this.succeeded(this.lock.release());
    this.isLocked = false;
  }

  private write(line: JournalHeader | JournalLine): void {
    this.file.append(line);
  }

  /** Adding a line to an unended one would damage both, so nothing more is written if the repair fails. */
  private repairLastLine({ path, unendedLine }: SavedTournament): void {
    if (!unendedLine) return;
    const { isCutOff, startByte } = unendedLine;
    const repair = () => (isCutOff ? truncateSync(path, startByte) : appendFileSync(path, '\n'));
    this.file.hasFailed = !this.succeeded(tryFileSystem(repair));
  }

  /** Warns the user of a failure. */
  private succeeded(result: Result): boolean {
    if (!result.ok) this.session.recorder?.reportDiskError(result.reason);
    return result.ok;
  }
}
