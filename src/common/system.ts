// What differs between Linux, macOS and Windows, and between the ways of installing tableflip.

interface SystemTraits {
  /** `/proc` lists the processes, and the sockets with what each has yet to read. */
  readonly hasProc: boolean;
  /** The memory of a process can be read many times a second, without starting a program to ask. */
  readonly measuresMemory: boolean;
  /** A process's children can be signalled as a group. Without that, `taskkill` finds them by their parent. */
  readonly hasProcessGroups: boolean;
  /** The characters that quote text in its shell. */
  readonly quotes: readonly string[];
  /** A word as its shell takes it literally. */
  quote(word: string): string;
  /** An environment variable as one word of a command, at a place where `openQuote` is open, or none is. */
  variable(name: string, openQuote: string): string;
  /** Why its shell could not run a command, if the status and the last lines printed say so. */
  startFailure(status: number, lastLines: readonly string[]): string | undefined;
}

const NOT_FOUND = 'its command was not found';

const UNIX: SystemTraits = {
  hasProc: false,
  measuresMemory: false,
  hasProcessGroups: true,
  quotes: ['"', "'"],
  quote: (word) => (/^[\w.,:=+/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`),
  variable: (name, open) => (open === '"' ? `\${${name}}` : `${open}"$${name}"${open}`),
  startFailure: (status) => ({ 126: 'its command is not executable', 127: NOT_FOUND })[status],
};

/** cmd.exe gives status 1 for a command that it cannot find, as a crash does. Only its words tell them apart. */
const CMD_NOT_FOUND = /is not recognized as an internal or external command|^The system cannot find the path/;
/** The status of a batch file that names an unknown command, and of the stub that stands in for Python. */
const CMD_NOT_FOUND_STATUS = 9009;

const WINDOWS: SystemTraits = {
  hasProc: false,
  measuresMemory: false,
  hasProcessGroups: false,
  quotes: ['"'],
  // A backslash escapes only where it comes before a quote, which may be the closing one.
  quote: (word) => (/^[\w.:=+/\\-]+$/.test(word) ? word : `"${word.replace(/(\\*)("|$)/g, '$1$1$2$2')}"`),
  variable: (name, open) => (open === '"' ? `%${name}%` : `"%${name}%"`),
  startFailure: (status, lastLines) =>
    status === CMD_NOT_FOUND_STATUS || (status === 1 && CMD_NOT_FOUND.test(lastLines[0] ?? ''))
      ? NOT_FOUND
      : undefined,
};

const LINUX: SystemTraits = { ...UNIX, hasProc: true, measuresMemory: true };

export const systemOf = (platform: NodeJS.Platform): SystemTraits =>
  platform === 'win32' ? WINDOWS : platform === 'linux' ? LINUX : UNIX;

export const SYSTEM = systemOf(process.platform);

/** What a user types to run tableflip, given the script that Node was started with and npm's variables. */
export function ownCommand(script = process.argv[1] ?? '', env = process.env, system = SYSTEM): string {
  const folders = script.split(/[/\\]/);
  // npx keeps a package that it has fetched in a cache, where no name finds it.
  if (folders.includes('_npx')) return `node ${system.quote(script)}`;
  if (env.npm_command === 'exec' && folders.includes('node_modules') && /tableflip(\.cjs)?$/.test(script))
    return 'npx tableflip';
  return env.npm_package_name === 'tableflip' && env.npm_lifecycle_event === 'start'
    ? 'npm start --'
    : 'tableflip';
}
