import { isUtf8 } from 'node:buffer';
import {
  appendFileSync,
  closeSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
  truncateSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorMessage, tryFileSystem } from '../common/errors.ts';
import { parseJson } from '../common/json.ts';
import { fail, OK, ok, type Result, withContext } from '../common/result.ts';
import { readForfeit } from '../match/legacy.ts';
import { JsonlWriter, makeFolder, tournamentsFolder, uniqueName } from '../records/files.ts';
import type { Session } from '../session/session.ts';
import { CrossTable } from './cross-table.ts';
import { findJournal, journalIn } from './find-journal.ts';
import {
  type Entrant,
  FIELD_CHANGES_SINCE,
  type FieldChange,
  headerSchema,
  JOURNAL_KINDS,
  type JournalHeader,
  type JournalKind,
  type JournalResult,
  type JournalSchema,
  journalVersion,
  lineSchema,
  type TournamentRules,
  versionSchema,
} from './journal-format.ts';
import { JournalLock } from './journal-lock.ts';
import { pairingCount, stillIn } from './schedule.ts';

/** A journal's file, as it was when it was read. */
export interface JournalFile {
  readonly path: string;
  readonly bytes: number;
  /** Present if the last line has no line end. It is cut off unless it is whole JSON. */
  readonly unendedLine?: { readonly startByte: number; readonly isCutOff: boolean };
  /** Those that are whole and not blank, numbered from 1. */
  lines(): Iterable<{ readonly text: string; readonly number: number }>;
}

/** What a journal says. */
export interface SavedTournament<E extends Entrant = Entrant, R extends TournamentRules = TournamentRules>
  extends Omit<JournalFile, 'lines'> {
  readonly entrants: readonly E[];
  readonly rules: R;
  readonly table: CrossTable;
  readonly hasEnded: boolean;
  /** For a host: the table of the same results, after more players have been admitted or withdrawn. */
  recount?(entrants: readonly Entrant[]): CrossTable | undefined;
}

/** What a writer must know of the journal that it adds to. */
type EarlierJournal = Omit<JournalFile, 'lines'> & { readonly hasEnded?: boolean };

/** Only a header with many openings needs the second, longer read. */
const HEADER_BYTES = [2 ** 16, 2 ** 24];

export const parseLine = (line: string): unknown => parseJson(line.trim());

export function readJournalFile(path: string, kind: JournalKind): Result<JournalFile> {
  const read = readBytes(path, JOURNAL_KINDS[kind].maxMegabytes);
  if (!read.ok) return read;
  const bytes = read.value;
  const startByte = bytes.lastIndexOf('\n') + 1;
  const last = bytes.toString('utf8', startByte);
  const isCutOff = last.trim() !== '' && parseLine(last) === undefined;
  const whole = isCutOff ? bytes.subarray(0, startByte) : bytes;
  return ok({
    path,
    bytes: bytes.length,
    unendedLine: last ? { startByte, isCutOff } : undefined,
    *lines() {
      for (let start = 0, number = 1; start < whole.length; number++) {
        const end = whole.indexOf(0x0a, start) + 1 || whole.length;
        const text = whole.toString('utf8', start, end);
        if (text.trim() !== '') yield { text, number };
        start = end;
      }
    },
  });
}

function readJournal<E extends Entrant, R extends TournamentRules>(
  path: string,
  schema: JournalSchema<E, R>,
): Result<SavedTournament<E, R>> {
  const file = withContext(`cannot resume from ${path}`, readJournalFile(path, schema.kind ?? 'host'));
  if (!file.ok) return file;
  const { lines, ...facts } = file.value;
  const [first] = lines();
  const header = parseHeader(path, parseLine(first?.text ?? ''), schema);
  if (!header.ok) return header;
  const { players, terms: rules, version } = header.value;
  const isHost = (schema.kind ?? 'host') === 'host';
  const canChange = isHost && version >= FIELD_CHANGES_SINCE;
  const entrants = canChange ? withFieldChanges(file.value, players, schema) : ok(players);
  if (!entrants.ok) return entrants;
  let hasEnded = false;
  const count = (field: readonly Entrant[]): Result<CrossTable> => {
    const table = CrossTable.of(field);
    for (const { text, number } of lines()) {
      if (number === first?.number) continue;
      const { data: line } = lineSchema.safeParse(parseLine(text));
      if (line?.type === 'end') hasEnded = true;
      else if (canChange && line && line.type !== 'result') hasEnded = false;
      else if (line?.type !== 'result' || !fitsSchedule(line, { ...header.value, players: field }, table))
        return fail(`line ${number} of ${path} is damaged: it is no result of this tournament`);
      // Older matches counted a game as lost by a program that had not started. That game is still open.
      else if (!isHost && readForfeit(line)?.cause === 'absent') continue;
      // A result that is there twice counts once.
      else if (!table.isDone([line.first, line.second], line.game)) table.addResult(line);
    }
    return ok(table);
  };
  const table = count(entrants.value);
  if (!table.ok) return table;
  const recount = (field: readonly Entrant[]) => {
    const counted = count(field);
    return counted.ok ? counted.value : undefined;
  };
  return ok({
    ...facts,
    entrants: entrants.value,
    rules,
    table: table.value,
    hasEnded,
    ...(isHost && { recount }),
  });
}

/** The header's players and the late-comers, with those marked who were withdrawn. */
function withFieldChanges<E extends Entrant, R extends TournamentRules>(
  { path, lines }: JournalFile,
  players: readonly E[],
  schema: JournalSchema<E, R>,
): Result<readonly E[]> {
  let entrants = players;
  for (const { text, number } of lines()) {
    const line = /"(admit|withdraw)"/.test(text) ? lineSchema.safeParse(parseLine(text)).data : undefined;
    const damaged = () =>
      fail(`line ${number} of ${path} is damaged: it is no change that these players allow`);
    if (line?.type === 'admit') {
      const late = schema.entrants.safeParse([...entrants, { name: line.name }]).data?.at(-1);
      if (!late || entrants.some(({ name }) => name === late.name)) return damaged();
      entrants = [...entrants, { ...late, isLate: true }];
    } else if (line?.type === 'withdraw') {
      entrants = entrants.map((each, id) => (id === line.player ? { ...each, isWithdrawn: true } : each));
      if (line.player >= entrants.length || stillIn(entrants).length < 2) return damaged();
    }
  }
  return ok(entrants);
}

/** Reads only the first line, so it is quick however many games the journal has. */
export function readJournalHeader<E extends Entrant, R extends TournamentRules>(
  path: string,
  schema: JournalSchema<E, R>,
): Result<JournalHeader<E, R>> {
  const start = tryFileSystem(() => {
    const descriptor = openSync(path, 'r');
    try {
      let text = '';
      for (const size of HEADER_BYTES) {
        const bytes = Buffer.allocUnsafe(size);
        text = bytes.toString('utf8', 0, readSync(descriptor, bytes, { position: 0 }));
        if (text.includes('\n')) break;
      }
      return text;
    } finally {
      closeSync(descriptor);
    }
  });
  return start.ok ? parseHeader(path, parseLine(start.value.split('\n', 1)[0] ?? ''), schema) : start;
}

function readBytes(path: string, maxMegabytes: number): Result<Buffer> {
  const stats = tryFileSystem(() => statSync(path));
  if (!stats.ok) return stats;
  if (!stats.value.isFile()) return fail('it is not a file');
  if (stats.value.size > maxMegabytes * 2 ** 20) return fail(`it is larger than ${maxMegabytes} MB`);
  const bytes = tryFileSystem(() => readFileSync(path));
  if (!bytes.ok) return bytes;
  // The last line may be cut off within a character, so only whole lines are checked.
  const wholeLines = bytes.value.subarray(0, bytes.value.lastIndexOf('\n') + 1);
  return isUtf8(wholeLines) ? bytes : fail('it is not UTF-8 text');
}

const isKind = (word: string): word is JournalKind => Object.hasOwn(JOURNAL_KINDS, word);

/** Fails unless the line is the header of this kind of journal, in a version that this release can read. */
export function checkVersion(path: string, line: unknown, wanted: JournalKind): Result {
  const { version, kind = 'host', terms, players } = versionSchema.safeParse(line).data ?? {};
  if (version === undefined)
    return fail(`${path} is not a tournament's journal: it does not begin with a tournament line`);
  const wasRaised = kind === 'host' && version === FIELD_CHANGES_SINCE;
  if (!isKind(kind) || (!wasRaised && version > journalVersion(kind, terms, players)))
    return fail(`${path} is from a newer version of tableflip (format ${version}): upgrade to resume it`);
  return kind === wanted
    ? OK
    : fail(`${path} is another command's journal: resume it with tableflip ${JOURNAL_KINDS[kind].command}`);
}

function parseHeader<E extends Entrant, R extends TournamentRules>(
  path: string,
  line: unknown,
  schema: JournalSchema<E, R>,
): Result<JournalHeader<E, R>> {
  const known = checkVersion(path, line, schema.kind ?? 'host');
  if (!known.ok) return known;
  const header = headerSchema(schema).safeParse(line);
  if (header.success) return ok(header.data);
  return fail(`the first line of ${path} is damaged, at "${header.error.issues[0]?.path.join('.')}"`);
}

/** Whether it is between two of the entrants, and is one of their games. In version 1 it can skip none. */
function fitsSchedule(
  { first, second, game }: JournalResult,
  { players, terms, version }: JournalHeader,
  table: CrossTable,
): boolean {
  if (first === second || Math.max(first, second) >= players.length) return false;
  return game <= terms.games && (version > 1 || game <= table.gamesBetween([first, second]) + 1);
}

/** Reads the tournament that `--resume` names, unless another process is still running it. */
export function loadTournament<E extends Entrant, R extends TournamentRules>(
  wanted: string,
  schema: JournalSchema<E, R>,
): Result<SavedTournament<E, R>> {
  const path = findJournal(wanted, schema.kind);
  if (!path.ok) return path;
  const lock = new JournalLock(path.value);
  const pid = lock.findHolder();
  return pid === undefined ? readJournal(path.value, schema) : lock.refusal(pid);
}

const VERSION_WITHIN_BYTES = 2 ** 16;

/** Overwrites one digit, so the header is whole whenever the process is killed. */
function raiseVersion(path: string): void {
  const [descriptor, bytes] = [openSync(path, 'r+'), Buffer.alloc(VERSION_WITHIN_BYTES)];
  try {
    const start = bytes.toString('latin1', 0, readSync(descriptor, bytes));
    const before = /^\s*.*?"version"\s*:\s*(?=1\b)/.exec(start)?.[0];
    if (before) writeSync(descriptor, String(FIELD_CHANGES_SINCE), before.length);
  } finally {
    closeSync(descriptor);
  }
}

const TYPICAL_RESULT_BYTES = 260;

type JournalSession = Pick<Session, 'recorder' | 'notices' | 'status'>;

/**
 * Opens the journal of a new or a resumed tournament, and has the session record its games in the same folder.
 * A session that keeps no records has no journal. It fails if another process has got to the journal first.
 */
export function openJournal(
  session: JournalSession,
  saved?: EarlierJournal,
): Result<JournalWriter | undefined> {
  if (saved?.unendedLine?.isCutOff)
    session.notices.add('the journal was cut off in mid-line: all before that line stands');
  if (!session.recorder) return ok(undefined);
  const journal = new JournalWriter(session, saved);
  const opened = journal.open();
  if (!opened.ok) return opened;
  session.recorder.folder = journal.folder;
  return ok(journal);
}

/** Keeps a tournament's results on disk. If the disk fails, the user is warned and play goes on. */
export class JournalWriter {
  readonly folder: string;
  /** What `--resume` takes. Absent once it is known that this run cannot be resumed. */
  name: string | undefined;
  private readonly file: JsonlWriter;
  private readonly lock: JournalLock;
  private isLocked = false;
  private hasHeader: boolean;
  private hasNewResults = false;

  constructor(
    private readonly session: JournalSession,
    private readonly saved?: EarlierJournal,
  ) {
    const path = saved?.path ?? journalIn(join(tournamentsFolder(), uniqueName()));
    this.folder = dirname(path);
    const name = basename(this.folder);
    this.name = path === journalIn(join(tournamentsFolder(), name)) ? name : path;
    this.file = new JsonlWriter(path, (error) => this.onDiskError(errorMessage(error)));
    this.lock = new JournalLock(path);
    this.hasHeader = saved !== undefined;
  }

  /** A new tournament only tries the disk, and leaves nothing there until it begins. */
  open(): Result {
    const { saved, folder } = this;
    const locked = this.takeLock();
    if (!locked.ok) return locked;
    if (!saved) {
      this.close();
      tryFileSystem(() => rmSync(folder, { recursive: true }));
      return OK;
    }
    const size = tryFileSystem(() => statSync(saved.path).size);
    if (size.ok && size.value !== saved.bytes) {
      this.close();
      return fail('another process has just gone on with this tournament: run the command again');
    }
    this.repairLastLine(saved);
    return OK;
  }

  /** Writes the header, with every field that the entrants and the rules have. A resumed journal has its header. */
  begin(entrants: readonly Entrant[], rules: TournamentRules, kind?: JournalKind): void {
    if (this.saved) return;
    const started = new Date().toISOString();
    const { maxMegabytes } = JOURNAL_KINDS[kind ?? 'host'];
    const version = journalVersion(kind ?? 'host', rules, entrants);
    this.takeLock();
    this.write({ type: 'tournament', version, kind, started, players: entrants, terms: rules });
    this.hasHeader = !this.file.hasFailed;
    const bytes = pairingCount(entrants.length) * rules.games * TYPICAL_RESULT_BYTES;
    if (this.hasHeader && bytes > maxMegabytes * 2 ** 20)
      this.session.notices.add(
        `this tournament is so long that it can be resumed only until its journal has ${maxMegabytes} MB`,
      );
  }

  add(result: JournalResult): void {
    this.write({ type: 'result', ...result });
    this.hasNewResults = true;
  }

  /** The version is raised first, so that an older release asks for an upgrade instead of calling the line damaged. */
  changeField(change: FieldChange): void {
    const raised = this.file.hasFailed ? OK : tryFileSystem(() => raiseVersion(this.file.path));
    if (!raised.ok) this.onDiskError(raised.reason);
    this.write(change);
    this.hasNewResults = true;
  }

  end(): void {
    if (!this.saved?.hasEnded || this.hasNewResults) this.write({ type: 'end' });
  }

  close(): void {
    this.file.close();
    if (this.isLocked) this.lock.release();
    this.isLocked = false;
  }

  write<Line extends { readonly type: string }>(line: Line): void {
    this.file.append(line);
  }

  /** It fails only if another process has the lock. */
  private takeLock(): Result {
    const made = tryFileSystem(() => makeFolder(this.folder));
    const holder = made.ok ? this.lock.acquire() : made;
    if (!holder.ok) this.onDiskError(holder.reason);
    else if (holder.value !== undefined) return this.lock.refusal(holder.value);
    this.isLocked = holder.ok;
    return OK;
  }

  /** Adding a line to an unended one would damage both, so nothing more is written if the repair fails. */
  private repairLastLine({ path, unendedLine }: EarlierJournal): void {
    if (!unendedLine || this.file.hasFailed) return;
    const { isCutOff, startByte } = unendedLine;
    const repaired = tryFileSystem(() =>
      isCutOff ? truncateSync(path, startByte) : appendFileSync(path, '\n'),
    );
    if (!repaired.ok) this.onDiskError(repaired.reason);
  }

  private onDiskError(reason: string): void {
    const { recorder, notices, status } = this.session;
    if (this.file.hasFailed) return;
    this.file.hasFailed = true;
    if (this.hasHeader) {
      notices.add(
        `the journal cannot be written (${reason}), so this run cannot be resumed from where it stops: --resume would play its games from here on again`,
      );
      return;
    }
    recorder?.reportDiskError(`${reason}. This run cannot be resumed`);
    this.name = undefined;
    if (status.address)
      status.update({ address: { ...status.address, tournament: undefined, resume: undefined } });
  }
}
