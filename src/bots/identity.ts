import { createHash } from 'node:crypto';
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { tryFileSystem } from '../common/errors.ts';
import { type ProgramOptions, wordsOf } from './command.ts';
import { MemoryMeter } from './memory.ts';

// A program is its name and a fingerprint. The fingerprint is a hash of its command's text, followed by a hash of each
// file that the command names, or else `version:` and the version that its owner gave it. It holds no path or command.

const VERSION = 'version:';
const HASH_LENGTH = 12;
const CHUNK_BYTES = 2 ** 20;

export const hashOfCommand = (command: string): string =>
  createHash('sha256').update(command).digest('hex').slice(0, HASH_LENGTH);

/** How a program differs from the one that had a fingerprint. */
export interface ProgramChange {
  /** `missing`: its code is not there, as when the command is run from another folder. */
  readonly kind: 'version' | 'command' | 'file' | 'missing';
  /** Such as "bot.mjs has changed". */
  readonly text: string;
}

/** Someone's command, with its identity. All copies of a player share one. */
export class Program {
  readonly memory = new MemoryMeter();
  private known: string | undefined;

  constructor(
    readonly command: string,
    readonly options: ProgramOptions = {},
  ) {}

  /** The files are read when this is first asked for. */
  get fingerprint(): string {
    this.known ??= this.readFingerprint();
    return this.known;
  }

  /** Call it when a process has started, which may have run new code. Other files may be the program's own output. */
  checkForNewCode(): void {
    const { known } = this;
    if (known === undefined || this.options.version !== undefined) return;
    if (this.files().some(({ isCode, hash }) => isCode && hash && !known.includes(hash)))
      this.known = this.readFingerprint();
  }

  /** "there is no bot.mjs in /home/ada", if the command names code that does not exist. */
  get missingCode(): string | undefined {
    const missing = this.files().find(({ isCode, hash }) => isCode && !hash);
    return missing && `there is no ${missing.word} in ${missing.folder}`;
  }

  changeSince(earlier: string): ProgramChange | undefined {
    const { fingerprint } = this;
    if (fingerprint === earlier) return undefined;
    if (fingerprint.startsWith(VERSION) || earlier.startsWith(VERSION))
      return { kind: 'version', text: 'its version is another' };
    if (!earlier.startsWith(hashOfCommand(this.command)))
      return { kind: 'command', text: 'its command is another' };
    const missing = fingerprint.length < earlier.length && this.missingCode;
    if (missing) return { kind: 'missing', text: missing };
    const changed = this.files().find(({ hash }) => hash && !earlier.includes(hash));
    return { kind: 'file', text: `${changed?.word ?? 'a file that its command names'} has changed` };
  }

  private readFingerprint(): string {
    const { version } = this.options;
    if (version !== undefined) return VERSION + version;
    return [hashOfCommand(this.command), ...this.files().flatMap(({ hash }) => hash ?? [])].join('-');
  }

  private files(): NamedFile[] {
    return namedFiles(this.command, resolve(this.options.folder ?? '.'));
  }
}

/** A word of a command, as a file. */
interface NamedFile {
  readonly word: string;
  readonly folder: string;
  readonly isCode: boolean;
  /** Absent if there is no such file. */
  readonly hash?: string;
}

const CODE_FILE = /\.(?:[cm]?[jt]s|py|sh|rb|pl|php|lua|jl|go|rs|c|cpp|java|class|jar|dll|exe|bat|cmd|wasm)$/i;
/** What `python3 -m bot`, `node bot`, `java Bot` and Windows leave out of a file's name. */
const IMPLIED_ENDINGS = ['', '.py', '.js', '.class', '.exe'];
/** A file that the command writes is no part of the program. */
const OUTPUT = /(?:>+|\btee(?:\s+-\w+)*\s)\s*(?:"[^"]*"|'[^']*'|[^\s;&|]+)/g;

function namedFiles(command: string, startFolder: string): NamedFile[] {
  let folder = startFolder;
  const words = wordsOf(command.replaceAll(OUTPUT, ' '))
    // Quotes may hold a path with blanks, or a whole command for `sh -c`. A flag or a variable may hold a path.
    .flatMap((word) =>
      existsSync(resolve(startFolder, expandVariables(word, startFolder)))
        ? word
        : [...new Set([word, ...wordsOf(word)])].flatMap((part) => part.split(/[=;&|()<]+/)),
    )
    .filter((word) => word && !word.startsWith('-') && !word.endsWith('.log'));
  return words.map((word, index): NamedFile => {
    const path = resolve(folder, expandVariables(word, folder));
    if (words[index - 1] === 'cd') folder = path;
    const found = IMPLIED_ENDINGS.map((ending) => readFile(path + ending)).find(Boolean);
    return { word, folder, isCode: CODE_FILE.test(word) || /^\.\.?\/[^.]+$/.test(word), ...found };
  });
}

const expandVariables = (word: string, folder: string): string =>
  word
    .replace(/^~(?=\/)/, () => homedir())
    .replaceAll(/\$\{?(\w+)\}?/g, (_, name: string) => (name === 'PWD' ? folder : (process.env[name] ?? '')));

/** By path. A file is read again only when its size or its times have changed. */
const hashes = new Map<string, { readonly stamp: string; readonly hash: string }>();

function readFile(path: string): Pick<NamedFile, 'isCode' | 'hash'> | undefined {
  // The Node that runs tableflip is large, and is no part of anyone's program.
  if (path === process.execPath) return undefined;
  const read = tryFileSystem(() => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    const known = hashes.get(path);
    const hash = known?.stamp === stamp ? known.hash : hashOfFile(path);
    hashes.set(path, { stamp, hash });
    return { hash, isCode: CODE_FILE.test(path) || (stats.mode & 0o111) !== 0 };
  });
  return read.ok ? read.value : undefined;
}

function hashOfFile(path: string): string {
  const [descriptor, chunk, hash] = [
    openSync(path, 'r'),
    Buffer.allocUnsafe(CHUNK_BYTES),
    createHash('sha256'),
  ];
  try {
    for (let count = readSync(descriptor, chunk); count > 0; count = readSync(descriptor, chunk))
      hash.update(chunk.subarray(0, count));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest('hex').slice(0, HASH_LENGTH);
}
