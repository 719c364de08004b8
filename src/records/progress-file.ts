import { appendFileSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as z from 'zod/mini';
import { errorCode, errorMessage } from '../common/errors.ts';
import { parseJson } from '../common/json.ts';
import { Observable } from '../common/observable.ts';
import { dataFolder, makeFolder } from './files.ts';

const VERSION = 1;
const MAX_FILE_MB = 64;

const lineSchema = z.looseObject({
  version: z.int().check(z.positive()),
  section: z.string(),
  at: z.iso.datetime({ offset: true }),
});

/** One kind of entry, such as a finished lesson. The feature that writes it declares it. */
export interface ProgressSection<T extends object> {
  readonly name: string;
  /** It may not use the fields `version`, `section` and `at`, which every line has. */
  readonly schema: z.ZodMiniType<T>;
}

/** `at` is when it was added, in ISO format. */
export type ProgressEntry<T> = T & { readonly at: string };

/**
 * What a player has done that no record tells, in `progress.jsonl`. The file only grows, a line at a time, so running
 * copies keep each other's entries and nothing is overwritten. A line that cannot be read is skipped with one warning.
 */
export class ProgressFile extends Observable {
  readonly path = join(dataFolder(), 'progress.jsonl');
  /** The file as it was last read. */
  private text = '';
  private size = 0;
  /** Lines that are not on the disk. They last until the app ends. */
  private unsaved = '';
  private readonly bySection = new Map<string, readonly unknown[]>();
  private readonly warnings = new Set<'read' | 'write'>();

  constructor(
    private readonly warn: (text: string) => void,
    /** False under `--no-record`. */
    private readonly saves = true,
  ) {
    super();
  }

  /** The oldest first, with what other running copies have added. The array stays the same until the file changes. */
  entries<T extends object>(section: ProgressSection<T>): readonly ProgressEntry<T>[] {
    this.refresh();
    if (!this.bySection.has(section.name)) this.bySection.set(section.name, this.parse(section));
    return this.bySection.get(section.name) as readonly ProgressEntry<T>[];
  }

  /** The entry counts at once, even if it cannot be saved. */
  add<T extends object>(section: ProgressSection<T>, entry: T): void {
    const fields = { version: VERSION, section: section.name, at: new Date().toISOString(), ...entry };
    const line = `${JSON.stringify(fields)}\n`;
    if (!this.saves || !this.append(line)) this.unsaved += line;
    this.bySection.clear();
    this.emit();
  }

  private append(line: string): boolean {
    const isRead = this.refresh();
    // A last line that was cut off must not swallow this one.
    const startsLine = isRead && (this.text === '' || this.text.endsWith('\n'));
    try {
      makeFolder(dirname(this.path));
      appendFileSync(this.path, startsLine ? line : `\n${line}`);
      return isRead;
    } catch (error) {
      this.warnOnce('write', `your progress cannot be saved, but play goes on: ${errorMessage(error)}`);
      return false;
    }
  }

  /** Reads the file again if its size has changed. False if it is there but cannot be read. */
  private refresh(): boolean {
    try {
      const { size } = statSync(this.path);
      if (size === this.size) return true;
      if (size > MAX_FILE_MB * 2 ** 20) throw new Error(`it is over the limit of ${MAX_FILE_MB} MB`);
      this.text = readFileSync(this.path, 'utf8');
      this.size = size;
      this.bySection.clear();
      return true;
    } catch (error) {
      if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return true;
      this.warnOnce('read', `cannot read ${this.path}: ${errorMessage(error)}`);
      return false;
    }
  }

  private parse<T extends object>({ name, schema }: ProgressSection<T>): ProgressEntry<T>[] {
    const entries: ProgressEntry<T>[] = [];
    for (const [index, text] of `${this.text}\n${this.unsaved}`.split('\n').entries()) {
      if (text.trim() === '') continue;
      const skip = (why: string) =>
        this.warnOnce('read', `skipped line ${index + 1}, which ${why}, of ${this.path}`);
      const line = lineSchema.safeParse(parseJson(text.trim())).data;
      if (!line) skip('is damaged');
      else if (line.version > VERSION) skip('needs a newer tableflip');
      else if (line.section === name) {
        const entry = schema.safeParse(line).data;
        if (entry) entries.push({ ...entry, at: line.at });
        else skip('is damaged');
      }
    }
    return entries;
  }

  private warnOnce(kind: 'read' | 'write', text: string): void {
    // Entries may be read while the screen is drawn, when nothing may change.
    if (!this.warnings.has(kind)) queueMicrotask(() => this.warn(text));
    this.warnings.add(kind);
  }
}

/** The progress file for a session's work. It saves only if the session keeps records, and warns in its notices. */
export const progressOf = (session: {
  notices: { add(text: string): void };
  recorder?: object;
}): ProgressFile => new ProgressFile((text) => session.notices.add(text), session.recorder !== undefined);
