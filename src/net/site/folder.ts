import { createHash } from 'node:crypto';
import { lstatSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { errorCode, tryFileSystem } from '../../common/errors.ts';
import { parseJson } from '../../common/json.ts';
import { fail, OK, ok, type Result } from '../../common/result.ts';
import { makeFolder, uniqueName } from '../../records/files.ts';

export const INDEX_PAGE = 'index.html';
const MANIFEST = 'tableflip-site.json';
const VERSION = 1;
const MAX_MANIFEST_BYTES = 2 ** 22;

/** The checksums that each page may have. A page has two while it is being replaced. */
const manifestSchema = z.object({
  type: z.literal('site'),
  version: z.literal(VERSION),
  files: z.record(z.string().check(z.regex(/^[a-z\d-]+\.html$/)), z.array(z.string())),
});

const checksumOf = (content: string | Buffer): string => createHash('sha256').update(content).digest('hex');

const inTheWay = (name: string) =>
  fail(`its ${name} is not as tableflip wrote it: move that away, or give another folder`);

/**
 * The folder of a site. A file there is ours only if it is a plain file whose checksum is in the manifest. No other is
 * ever replaced or deleted, and no link is followed.
 */
export class SiteFolder {
  private constructor(
    private readonly path: string,
    private files: ReadonlyMap<string, readonly string[]>,
  ) {}

  /** Makes the folder if need be, and tries that it can be written. */
  static open(path: string): Result<SiteFolder> {
    const opened = tryFileSystem(() => {
      makeFolder(path);
      if (!statSync(path).isDirectory()) return fail('it is not a folder');
      const folder = new SiteFolder(path, new Map());
      const read = folder.readManifest();
      if (!read.ok) return read;
      if (!folder.isFree(INDEX_PAGE)) return inTheWay(INDEX_PAGE);
      rmSync(folder.writeDraft(''));
      return ok(folder);
    });
    return opened.ok ? opened.value : opened;
  }

  /** The file for a bot's page. It is the same from run to run, and takes only letters and digits from the name. */
  pageFor(bot: string): string {
    const words =
      bot
        .normalize('NFKD')
        .toLowerCase()
        .match(/[a-z\d]+/g) ?? [];
    const stem = ['bot', words.join('-').slice(0, 32), checksumOf(bot).slice(0, 8)].filter(Boolean).join('-');
    for (let number = 1; ; number++) {
      const name = `${stem}${number > 1 ? `-${number}` : ''}.html`;
      if (this.isFree(name)) return name;
    }
  }

  /** Writes the pages one by one, and then deletes those of ours that are not among them. It may throw, as the disk does. */
  write(pages: Iterable<readonly [name: string, html: Result<string>]>): Result {
    const written = new Map<string, string[]>();
    for (const [name, html] of pages) {
      if (!html.ok) return html;
      if (!this.isFree(name)) return inTheWay(name);
      const checksum = checksumOf(html.value);
      // The manifest knows both texts first, so that a run that is killed here leaves no page that seems someone else's.
      this.writeManifest(new Map(this.files).set(name, [...(this.files.get(name) ?? []), checksum]));
      this.replace(name, html.value);
      written.set(name, [checksum]);
    }
    for (const name of this.files.keys())
      if (!written.has(name) && this.isFree(name)) rmSync(join(this.path, name), { force: true });
    this.writeManifest(written);
    return OK;
  }

  private statsOf(name: string) {
    return lstatSync(join(this.path, name), { throwIfNoEntry: false });
  }

  /** Whether there is no such file, or it is ours. */
  private isFree(name: string): boolean {
    const [stats, checksums] = [this.statsOf(name), this.files.get(name)];
    if (!stats) return true;
    return stats.isFile() && checksums?.includes(checksumOf(readFileSync(join(this.path, name)))) === true;
  }

  private readManifest(): Result {
    const stats = this.statsOf(MANIFEST);
    if (!stats) return OK;
    if (!stats.isFile() || stats.size > MAX_MANIFEST_BYTES) return inTheWay(MANIFEST);
    const { data } = manifestSchema.safeParse(parseJson(readFileSync(join(this.path, MANIFEST), 'utf8')));
    if (!data) return inTheWay(MANIFEST);
    this.files = new Map(Object.entries(data.files));
    return OK;
  }

  private writeManifest(files: SiteFolder['files']): void {
    this.files = files;
    this.replace(
      MANIFEST,
      `${JSON.stringify({ type: 'site', version: VERSION, files: Object.fromEntries(files) })}\n`,
    );
  }

  /** A reader never sees half a page. */
  private replace(name: string, text: string): void {
    renameSync(this.writeDraft(text), join(this.path, name));
  }

  private writeDraft(text: string): string {
    const draft = join(this.path, `.tableflip-${uniqueName()}`);
    try {
      writeFileSync(draft, text, { flag: 'wx' });
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') tryFileSystem(() => rmSync(draft));
      throw error;
    }
    return draft;
  }
}
